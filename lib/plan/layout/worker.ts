import { layOut, type LayoutRequest } from './layout';

self.onmessage = ({ data }: MessageEvent<LayoutRequest>) => self.postMessage(layOut(data));

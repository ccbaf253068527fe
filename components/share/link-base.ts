/** Where links lead: a setting of this browser, so that someone who works locally can link to their team's site. */
import { readPreference, writePreference } from '@/components/ui/preferences';
import { PLAY_BASE, readBase } from '@/lib/share/link';
import { siteUrl } from '@/lib/site';

export type LinkForm = 'planhouse' | 'play';

const PREFERENCES = { planhouse: 'link-base', play: 'play-base' };

export function defaultBase(form: LinkForm): string {
  return form === 'play' ? PLAY_BASE : siteUrl('');
}

export function storedBase(form: LinkForm): string {
  return readPreference(PREFERENCES[form]) ?? '';
}

export function storeBase(form: LinkForm, text: string): void {
  writePreference(PREFERENCES[form], readBase(text) && text.trim());
}

/** What a link starts with. Play is a page, where ours is a folder. */
export function linkBase(form: LinkForm, text: string = storedBase(form)): string {
  const base = readBase(text) ?? defaultBase(form);
  return form === 'play' ? base.replace(/\/play\/$/, '/play') : base;
}

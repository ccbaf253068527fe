import { Fragment, useState, type ReactNode } from 'react';
import { Tooltip } from '@/components/ui/tooltip';
import { DEFAULT_GAMMA, describeColor, type Color } from '@/lib/result/color';
import styles from './cell-value.module.css';

const PALETTE_CHIP_PX = 18;

/** The hex form, and the coordinates in each space. */
export function ColorFacts({ color }: { color: Color }): ReactNode {
  const { gamma } = color.encoding;
  return (
    <dl className={styles.facts}>
      <dt>Hex</dt>
      <dd>{color.hex}</dd>
      {describeColor(color).map(({ space, coordinates }) => (
        <Fragment key={space}>
          <dt>{space}</dt>
          <dd>{coordinates}</dd>
        </Fragment>
      ))}
      {gamma !== DEFAULT_GAMMA && (
        <>
          <dt>Gamma</dt>
          <dd>{gamma}</dd>
        </>
      )}
    </dl>
  );
}

function Chip({ color, ...rest }: { color: Color; className: string; onPointerEnter?(): void }): ReactNode {
  return <span role="img" aria-label={color.hex} style={{ background: color.hex }} {...rest} />;
}

export function Swatch({ color }: { color: Color }): ReactNode {
  return (
    <Tooltip label={<ColorFacts color={color} />}>
      <Chip color={color} className={styles.swatch!} />
    </Tooltip>
  );
}

/** The colours side by side, with a gap for each item that is none. They share one tooltip, since there may be many. */
export function Palette({ colors }: { colors: (Color | undefined)[] }): ReactNode {
  const [pointedAt, setPointedAt] = useState(0);
  const pointed = colors[pointedAt];
  return (
    <Tooltip label={pointed ? <ColorFacts color={pointed} /> : 'No colour'}>
      <span className={styles.palette} style={{ width: colors.length * PALETTE_CHIP_PX }}>
        {colors.map((color, index) => {
          const props = { className: styles.chip!, onPointerEnter: () => setPointedAt(index) };
          return color ? <Chip key={index} color={color} {...props} /> : <span key={index} {...props} />;
        })}
      </span>
    </Tooltip>
  );
}

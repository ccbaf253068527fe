const MESSAGES = {
  'cut-off': 'This link is cut off. Copy all of it, or ask its sender for it as a file.',
  damaged: 'This link is damaged. Ask its sender for it again.',
  newer: 'This link was made by a newer version of Planhouse. Update Planhouse to open it.',
  'too-large': 'This link is too large.',
  foreign: 'This is not a link from Planhouse or ClickHouse Play, or it is damaged.',
};

/** Why a link cannot be read or made, as a sentence for the user. */
export class LinkError extends Error {
  override name = 'LinkError';

  constructor(
    readonly problem: keyof typeof MESSAGES,
    detail?: string,
  ) {
    super(detail ? `${MESSAGES[problem]} ${detail}` : MESSAGES[problem]);
  }
}

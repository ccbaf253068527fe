import type { RunPolicy } from '@/lib/examples/run-example';
import { failureCause, type Verdict } from '@/lib/examples/verdict';
import type { FinishedRun } from './use-example-run';

export interface Note {
  tone: 'plain' | 'good' | 'warning';
  text: string;
}

const VERDICT_NOTES: Record<Exclude<Verdict, 'fails'>, Note> = {
  same: { tone: 'good', text: 'The same values as the printed answer.' },
  rounded: { tone: 'good', text: 'The same as the printed answer, but for the last digits.' },
  reordered: { tone: 'plain', text: 'The printed answer has these values in another order.' },
  varies: { tone: 'plain', text: 'This answer depends on time or chance, so it differs from the printed one.' },
  differs: { tone: 'warning', text: 'The live answer differs from the printed one.' },
  unprinted: { tone: 'plain', text: 'Change the SQL to see another answer.' },
  failsAsPrinted: { tone: 'good', text: 'This error is what the example is meant to show.' },
};

function mainNote(policy: RunPolicy, isEdited: boolean, run: FinishedRun | undefined): Note {
  if (policy.when === 'never') {
    return { tone: 'warning', text: `Not run here: this ${isEdited ? 'text' : 'example'} ${policy.reason}.` };
  }
  if (run && !isEdited) {
    if (run.verdict !== 'fails') return VERDICT_NOTES[run.verdict];
    return { tone: 'warning', text: `This example ${failureCause(run.error)}.` };
  }
  if (policy.when === 'click' && policy.needsScratch) {
    return {
      tone: 'plain',
      text: `${run ? 'It ran' : 'Press Run to try it'} in a scratch database, which is dropped afterwards.`,
    };
  }
  return {
    tone: 'plain',
    text: isEdited && (run || policy.when === 'auto') ? 'Edited.' : 'Press Run for the live answer.',
  };
}

/** The line under an example. `run` is given if it is of the text on show. */
export function noteOf(policy: RunPolicy, isEdited: boolean, run: FinishedRun | undefined): Note {
  const note = mainNote(policy, isEdited, run);
  if (!run?.usedMemoryTables) return note;
  return { ...note, text: `${note.text} Memory tables stood in for MergeTree, which needs threads.` };
}

import { Footprints } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { useCommands } from '@/components/shell/commands';
import type { StepRequest } from '@/components/steps/step-dialog';
import { StepThrough } from '@/components/steps/step-through';
import { Button } from '@/components/ui/button';
import { Tooltip } from '@/components/ui/tooltip';
import type { EditorActions } from './use-editor-actions';

const SHORTCUT = 'Mod+Shift+E';

export function StepButton({ actions }: { actions: EditorActions }): ReactNode {
  const [request, setRequest] = useState<StepRequest>();
  const open = useCallback(() => setRequest(actions.stepRequest()), [actions]);
  useCommands(
    useMemo(
      () => [
        { group: 'Query', title: 'Step through the expression', keywords: ['debug'], shortcut: SHORTCUT, run: open },
      ],
      [open],
    ),
  );
  return (
    <>
      <Tooltip label="Compute the expression at the caret, call by call" shortcut={SHORTCUT}>
        <Button variant="ghost" onClick={open}>
          <Footprints />
          Step through
        </Button>
      </Tooltip>
      <StepThrough request={request} onClose={() => setRequest(undefined)} />
    </>
  );
}

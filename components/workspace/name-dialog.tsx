import { useState, type FormEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogActions } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';

interface NameDialogProps {
  title: string;
  description?: string;
  initialName: string;
  /** The main button's label, for the name as typed so far. */
  actionFor(name: string): string;
  onSubmit(name: string): void;
  onClose(): void;
}

export function NameDialog({
  title,
  description,
  initialName,
  actionFor,
  onSubmit,
  onClose,
}: NameDialogProps): ReactNode {
  const [typed, setTyped] = useState(initialName);
  const name = typed.trim();

  function submit(event: FormEvent): void {
    event.preventDefault();
    onSubmit(name);
    onClose();
  }

  return (
    <Dialog open onOpenChange={onClose} title={title} description={description}>
      <form onSubmit={submit}>
        <TextField
          aria-label="Name"
          placeholder="Name"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!name}>
            {actionFor(name)}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}

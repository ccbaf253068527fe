import { Check, Copy } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { IconButton } from './button';
import { copyText } from './clipboard';

const CONFIRM_FOR_MS = 1500;

interface CopyButtonProps {
  label: string;
  text: string | (() => string);
  icon?: ReactNode;
}

export function CopyButton({ label, text, icon = <Copy /> }: CopyButtonProps): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRM_FOR_MS);
    return () => clearTimeout(timer);
  }, [copied]);
  const copy = async (): Promise<void> => setCopied(await copyText(typeof text === 'string' ? text : text()));
  return (
    <IconButton size="sm" label={copied ? 'Copied' : label} onClick={copy}>
      {copied ? <Check /> : icon}
    </IconButton>
  );
}

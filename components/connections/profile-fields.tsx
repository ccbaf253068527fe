import type { ChangeEvent, ComponentProps, ReactNode } from 'react';
import { TextField } from '@/components/ui/field';
import { splitUrl, type Draft } from '@/lib/connections/draft';
import { CONNECTION_COLORS, relayedProfile } from '@/lib/connections/profile';
import { Swatch } from './connection-label';
import styles from './dialogs.module.css';
import { KeepPassword } from './keep-password';

type TextName = 'name' | 'url' | 'user' | 'password' | 'database' | 'role';

/** A half-typed URL is left alone; Test and Save say what is wrong with it. */
function tidied(draft: Draft): Draft {
  try {
    return splitUrl(draft);
  } catch {
    return draft;
  }
}

export function ProfileFields({ draft, onChange }: { draft: Draft; onChange(draft: Draft): void }): ReactNode {
  const bind = (name: TextName): ComponentProps<'input'> => ({
    value: draft[name] ?? '',
    autoCapitalize: 'none',
    onChange: (event) => onChange({ ...draft, [name]: event.target.value }),
  });

  function changeUrl({ target, nativeEvent }: ChangeEvent<HTMLInputElement>): void {
    const next = { ...draft, url: target.value };
    const holdsLogin = /@|password=/.test(next.url);
    onChange(holdsLogin && (nativeEvent as InputEvent).inputType === 'insertFromPaste' ? tidied(next) : next);
  }

  function leaveUrl(): void {
    const next = tidied(draft);
    if (next.url !== draft.url) onChange(next);
  }

  return (
    <>
      <label className={styles.wide}>
        URL
        <TextField
          {...bind('url')}
          autoFocus
          inputMode="url"
          placeholder="http://localhost:8123"
          readOnly={!!relayedProfile(draft.id)}
          onChange={changeUrl}
          onBlur={leaveUrl}
        />
      </label>
      <label>
        User
        <TextField {...bind('user')} placeholder="default" />
      </label>
      <label>
        Password
        <TextField
          {...bind('password')}
          type="password"
          autoComplete="new-password"
          placeholder={draft.password === undefined ? 'Not entered yet' : 'None'}
        />
      </label>
      <KeepPassword keep={draft.keep} onChange={(keep) => onChange({ ...draft, keep })} />
      <label>
        Database
        <TextField {...bind('database')} placeholder="The user’s default" />
      </label>
      <label>
        Role
        <TextField {...bind('role')} placeholder="The user’s default" />
      </label>
      <label>
        Name
        <TextField {...bind('name')} placeholder="The host" />
      </label>
      <fieldset className={styles.colors}>
        <legend>Colour</legend>
        {CONNECTION_COLORS.map((color) => (
          <label key={color} title={color}>
            <input
              type="radio"
              name="color"
              aria-label={color}
              checked={draft.color === color}
              onChange={() => onChange({ ...draft, color })}
            />
            <Swatch color={color} />
          </label>
        ))}
      </fieldset>
    </>
  );
}

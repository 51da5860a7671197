import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import { hasRole } from "../../account/session";
import { api, unwrap } from "../../api/client";
import { Button, ErrorNotice, SelectField, TextField } from "../../components";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";

interface Props {
  label: string;
  hint: string;
  /** Accounts with one of these are offered. */
  roles: string[];
  value: string[];
  onChange(usernames: string[]): void;
}

/** An ordered list of usernames. Only an administrator may see the accounts; others type the names. */
export function People(props: Props) {
  return hasRole("administrator") ? <Picked {...props} /> : <Typed {...props} />;
}

function Typed({ label, hint, value, onChange }: Props) {
  const [text, setText] = useState(value.join(", "));
  function type(typed: string) {
    setText(typed);
    onChange(typed.split(/[\s,;]+/).filter(Boolean));
  }
  const how = t("Usernames, with commas between.", "Nomi utente, separati da virgole.");
  return <TextField label={label} hint={`${how} ${hint}`} value={text} onChange={type} />;
}

function Picked({ label, hint, roles, value, onChange }: Props) {
  const users = useResource(() => unwrap(api.GET("/users")));
  const options = (users.data.value ?? [])
    .filter((user) => !user.disabled && !value.includes(user.username))
    .filter((user) => user.roles.some((role) => roles.includes(role)))
    .map(({ username, name }) => ({ value: username, label: name ? `${name} (${username})` : username }));
  const placeholder =
    options.length > 0
      ? t("Add…", "Aggiungi…")
      : t("No other account has this role", "Nessun altro utente ha questo ruolo");
  return (
    <>
      <SelectField
        label={label}
        hint={hint}
        placeholder={placeholder}
        options={options}
        value={"" as string}
        onChange={(username) => username && onChange([...value, username])}
      />
      <ErrorNotice error={users.error.value} onRetry={users.refetch} />
      {value.length > 0 && (
        <div class="row">
          {value.map((username) => (
            <Button
              key={username}
              size="small"
              icon={X}
              aria-label={t(`Remove ${username}`, `Togli ${username}`)}
              onClick={() => onChange(value.filter((other) => other !== username))}
            >
              {username}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

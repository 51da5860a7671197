import { useState } from "preact/hooks";
import { api, type Schemas, unwrap } from "../api/client";
import { Checkbox, CopyField, Dialog, Form, TextField, useDraft } from "../components";
import { formatDateTime } from "../lib/format";
import { t } from "../lib/i18n";
import { toast } from "../lib/toast";
import { PasswordField } from "./PasswordForm";
import { type Role, RolesField } from "./roles";
import { refreshSession, session } from "./session";

export type User = Schemas["AccountUser"];
type Link = Schemas["AccountLink"];

export function editUser({ username, version }: User, edit: Omit<Schemas["AccountEdit"], "version">): Promise<User> {
  return unwrap(api.PATCH("/users/{username}", { params: { path: { username } }, body: { ...edit, version } }));
}

export function makeLink({ username }: User): Promise<Link> {
  return unwrap(api.POST("/users/{username}/link", { params: { path: { username } } }));
}

interface AddProps {
  roles: Role[];
  /** Called in place of `onClose` for a user who needs a link. */
  onAdded(user: User): Promise<void>;
  onClose(): void;
}

export function AddUser({ roles, onAdded, onClose }: AddProps) {
  const draft = useDraft({ username: "", name: "", roles: [] as string[], password: "" });
  const [byLink, setByLink] = useState(false);

  async function add() {
    const body = { ...draft.values, password: byLink ? "" : draft.values.password };
    const user = await unwrap(api.POST("/users", { body }));
    if (byLink) return onAdded(user);
    toast(t(`${user.username} was added.`, `Utente ${user.username} aggiunto.`));
    onClose();
  }

  return (
    <Dialog wide title={t("Add a user", "Aggiungi un utente")} onClose={onClose}>
      <Form submitLabel={t("Add", "Aggiungi")} onSubmit={add} onCancel={onClose}>
        <div class="columns">
          <TextField label={t("Username", "Nome utente")} required maxLength={64} {...draft.bind("username")} />
          <TextField label={t("Full name", "Nome e cognome")} maxLength={100} {...draft.bind("name")} />
        </div>
        <RolesField roles={roles} {...draft.bind("roles")} />
        {!byLink && <PasswordField fresh label="Password" {...draft.bind("password")} />}
        <Checkbox
          label={t("Let them choose a password through a link", "Fai scegliere la password con un link")}
          value={byLink}
          onChange={setByLink}
        />
      </Form>
    </Dialog>
  );
}

export function EditUser({ user, roles, onClose }: { user: User; roles: Role[]; onClose(): void }) {
  const draft = useDraft({ name: user.name, roles: user.roles });

  async function save() {
    await editUser(user, draft.values);
    if (user.username === session.peek()?.username) await refreshSession();
    onClose();
  }

  return (
    <Dialog wide title={user.username} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onClose}>
        <TextField label={t("Full name", "Nome e cognome")} maxLength={100} {...draft.bind("name")} />
        <RolesField roles={roles} {...draft.bind("roles")} />
      </Form>
    </Dialog>
  );
}

export function ResetPassword({ user: { username }, onClose }: { user: User; onClose(): void }) {
  const [password, setPassword] = useState("");

  async function reset() {
    await api.PUT("/users/{username}/password", { params: { path: { username } }, body: { password } });
    toast(t(`${username} has a new password.`, `${username} ha una nuova password.`));
    onClose();
  }

  return (
    <Dialog title={t(`Reset the password of ${username}`, `Reimposta la password di ${username}`)} onClose={onClose}>
      <Form submitLabel={t("Reset", "Reimposta")} onSubmit={reset} onCancel={onClose}>
        <p>{t("This signs the user out everywhere.", "Tutte le sessioni dell'utente saranno chiuse.")}</p>
        <PasswordField fresh label={t("New password", "Nuova password")} value={password} onChange={setPassword} />
      </Form>
    </Dialog>
  );
}

export function ShowLink({ link, onClose }: { link: Link; onClose(): void }) {
  const until = formatDateTime(link.expires_at);
  return (
    <Dialog title={t(`Sign-in link for ${link.username}`, `Link di accesso per ${link.username}`)} onClose={onClose}>
      <CopyField
        label="Link"
        value={link.url}
        hint={t(
          `Whoever opens it signs in as ${link.username} and can choose a password. It works once, until ${until}.`,
          `Chi lo apre accede come ${link.username} e può scegliere la password. Vale una volta, fino al ${until}.`,
        )}
      />
    </Dialog>
  );
}

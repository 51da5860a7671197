import { KeyRound, Link, Pencil, Plug, UserCheck, UserPlus, UserX } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, unwrap } from "../api/client";
import { Badge, Button, type Column, Dialog, Loaded, Menu, MenuItem, Page, Table } from "../components";
import { t } from "../lib/i18n";
import { useResource } from "../lib/resource";
import { toast } from "../lib/toast";
import { Changes } from "./Changes";
import { RoleBadges, useRoles } from "./roles";
import { session } from "./session";
import { Tokens } from "./Tokens";
import { AddUser, EditUser, editUser, makeLink, ResetPassword, ShowLink, type User } from "./UserDialogs";

export default function Users() {
  const [changes, setChanges] = useState(0);
  const users = useResource(() => unwrap(api.GET("/users")), [], changes);
  const roles = useRoles().data.value ?? [];
  const [dialog, setDialog] = useState<ComponentChildren>();

  function close() {
    setDialog(undefined);
    setChanges((count) => count + 1);
  }

  async function showLink(user: User) {
    setDialog(<ShowLink link={await makeLink(user)} onClose={close} />);
  }

  async function setDisabled(user: User, disabled: boolean) {
    const changed = await editUser(user, { disabled }).finally(close);
    const text = disabled
      ? t(`${user.username} is disabled.`, `Utente ${user.username} disattivato.`)
      : t(`${user.username} is enabled.`, `Utente ${user.username} riattivato.`);
    toast(text, { undo: () => setDisabled(changed, !disabled) });
  }

  const edit = (user: User) => setDialog(<EditUser user={user} roles={roles} onClose={close} />);
  const reset = (user: User) => setDialog(<ResetPassword user={user} onClose={close} />);
  const showTokens = ({ username }: User) =>
    setDialog(
      <Dialog wide title={t(`API tokens of ${username}`, `Token API di ${username}`)} onClose={close}>
        <Tokens username={username} />
      </Dialog>,
    );

  const columns: Column<User>[] = [
    { header: t("Username", "Nome utente"), cell: (user) => <strong>{user.username}</strong> },
    { header: t("Full name", "Nome e cognome"), cell: (user) => user.name },
    { header: t("Roles", "Ruoli"), cell: (user) => <RoleBadges held={user.roles} roles={roles} /> },
    { header: t("State", "Stato"), cell: (user) => <State user={user} /> },
    {
      header: t("Actions", "Azioni"),
      end: true,
      cell: (user) => <Actions {...{ user, edit, showLink, reset, showTokens, setDisabled }} />,
    },
  ];
  const add = (
    <Button
      variant="primary"
      icon={UserPlus}
      disabled={roles.length === 0}
      onClick={() => setDialog(<AddUser roles={roles} onAdded={showLink} onClose={close} />)}
    >
      {t("Add a user", "Aggiungi un utente")}
    </Button>
  );
  return (
    <Page title={t("Users", "Utenti")} actions={users.data.value && add}>
      <Loaded resource={users}>
        {(rows) => (
          <>
            <Table
              label={t("Users", "Utenti")}
              columns={columns}
              rows={rows}
              rowKey={(user) => user.username}
              onRowClick={edit}
            />
            <Changes version={changes} />
          </>
        )}
      </Loaded>
      {dialog}
    </Page>
  );
}

function State({ user }: { user: User }) {
  if (user.disabled) return <Badge>{t("Disabled", "Disattivato")}</Badge>;
  if (!user.has_password) return <Badge tone="warning">{t("No password", "Senza password")}</Badge>;
  return <Badge tone="success">{t("Enabled", "Attivo")}</Badge>;
}

interface ActionsProps extends Record<"edit" | "showLink" | "reset" | "showTokens", (user: User) => unknown> {
  user: User;
  setDisabled(user: User, disabled: boolean): unknown;
}

function Actions({ user, edit, showLink, reset, showTokens, setDisabled }: ActionsProps) {
  const self = user.username === session.value?.username;
  return (
    <Menu iconOnly label={t(`Actions for ${user.username}`, `Azioni per ${user.username}`)}>
      <MenuItem icon={Pencil} onClick={() => edit(user)}>
        {t("Name and roles", "Nome e ruoli")}
      </MenuItem>
      <MenuItem icon={Link} disabled={user.disabled} onClick={() => showLink(user)}>
        {t("Sign-in link", "Link di accesso")}
      </MenuItem>
      <MenuItem icon={KeyRound} disabled={self} onClick={() => reset(user)}>
        {t("Reset the password", "Reimposta la password")}
      </MenuItem>
      <MenuItem icon={Plug} onClick={() => showTokens(user)}>
        {t("API tokens", "Token API")}
      </MenuItem>
      <MenuItem
        icon={user.disabled ? UserCheck : UserX}
        danger={!user.disabled}
        disabled={self}
        onClick={() => setDisabled(user, !user.disabled)}
      >
        {user.disabled ? t("Enable", "Riattiva") : t("Disable", "Disattiva")}
      </MenuItem>
    </Menu>
  );
}

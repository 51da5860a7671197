import { useState } from "preact/hooks";
import { api, type Schemas, unwrap } from "../api/client";
import { type Column, CopyField, Form, Loaded, RevokeButton, Table, TextField } from "../components";
import { formatDateTime } from "../lib/format";
import { t } from "../lib/i18n";
import { useResource } from "../lib/resource";

type Token = Schemas["AccountToken"];

/** Lists, creates and revokes one user's API tokens. */
export function Tokens({ username }: { username: string }) {
  const tokens = useResource(() => unwrap(api.GET("/tokens", { params: { query: { username } } })), [username]);
  const [name, setName] = useState("");
  const [created, setCreated] = useState<Token>();

  async function create() {
    setCreated(await unwrap(api.POST("/tokens", { body: { name, username } })));
    setName("");
    await tokens.refetch();
  }

  async function revoke({ id }: Token) {
    await api.DELETE("/tokens/{id}", { params: { path: { id } } });
    await tokens.refetch();
    if (created?.id === id) setCreated(undefined);
  }

  return (
    <div class="stack">
      <p class="muted">
        {t(
          `A token lets a program, such as a GIS, act as ${username} without the password.`,
          `Un token permette a un programma, come un GIS, di agire come ${username} senza la password.`,
        )}
      </p>
      <Loaded resource={tokens}>
        {(rows) =>
          rows.length > 0 && (
            <Table label={t("Tokens", "Token")} columns={columns(revoke)} rows={rows} rowKey={({ id }) => id} />
          )
        }
      </Loaded>
      {created?.token && (
        <CopyField
          label={t(`Token for ${created.name}`, `Token per ${created.name}`)}
          value={created.token}
          hint={t("Copy it now: it will not be shown again.", "Copialo adesso: non sarà più mostrato.")}
        />
      )}
      <Form submitLabel={t("Create a token", "Crea un token")} onSubmit={create}>
        <TextField
          label={t("Name of the new token", "Nome del nuovo token")}
          placeholder={t("QGIS in the van", "QGIS sul furgone")}
          required
          maxLength={100}
          value={name}
          onChange={setName}
        />
      </Form>
    </div>
  );
}

function columns(onRevoke: (token: Token) => Promise<void>): Column<Token>[] {
  return [
    { header: t("Name", "Nome"), cell: (token) => token.name },
    { header: t("Created", "Creato"), cell: (token) => formatDateTime(token.created_at) },
    {
      header: t("Last used", "Ultimo uso"),
      cell: (token) => (token.last_used_at ? formatDateTime(token.last_used_at) : t("Never", "Mai")),
    },
    {
      header: t("Actions", "Azioni"),
      end: true,
      cell: (token) => (
        <RevokeButton
          name={token.name}
          action={t("Revoke the token", "Revoca il token")}
          onRevoke={() => onRevoke(token)}
        >
          {t(
            "Programs that use it stop working at once. This cannot be undone.",
            "I programmi che lo usano smettono subito di funzionare. Non si può annullare.",
          )}
        </RevokeButton>
      ),
    },
  ];
}

import { useState } from "preact/hooks";
import { api, unwrap } from "../api/client";
import { Button, Loaded, Section, Table } from "../components";
import { formatDateTime } from "../lib/format";
import { language, t } from "../lib/i18n";
import { useResource } from "../lib/resource";

const PAGE = 10;

/** The journal of accounts, newest first. A new `version` reads it again. */
export function Changes({ version }: { version: number }) {
  const [before, setBefore] = useState(0);
  const entries = useResource(
    () => unwrap(api.GET("/accounts/journal", { params: { query: { before, limit: PAGE } } })),
    [],
    `${version} ${before} ${language.value}`,
  );
  const oldest = entries.data.value?.at(-1)?.seq ?? 1;
  const title = t("Changes to accounts", "Modifiche agli account");
  const paging = (
    <>
      <Button size="small" disabled={before === 0} onClick={() => setBefore(0)}>
        {t("Latest", "Ultime")}
      </Button>
      <Button size="small" disabled={oldest === 1} onClick={() => setBefore(oldest)}>
        {t("Earlier", "Precedenti")}
      </Button>
    </>
  );
  return (
    <Section title={title} actions={paging}>
      <Loaded resource={entries}>
        {(rows) => (
          <Table
            label={title}
            rows={rows}
            rowKey={(entry) => entry.seq}
            columns={[
              { header: t("When", "Quando"), cell: (entry) => formatDateTime(entry.at) },
              { header: t("Who", "Chi"), cell: (entry) => entry.actor },
              { header: t("What", "Che cosa"), cell: (entry) => entry.text },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

import { api, apiUrl } from "../../../api/client";
import { describe } from "../../../api/problem";
import { upload } from "../../../api/upload";
import { Badge, Button, ErrorNotice, FileDrop } from "../../../components";
import { useAction } from "../../../lib/action";
import { t } from "../../../lib/i18n";
import { canEdit, inSearch, refresh, searchId } from "../../store";
import { type SarForm, setWithdrawn } from "./form";

type Stored = SarForm["files"][number];

const filesPath = () => `/searches/${searchId.value}/sar-form/files`;

export function Photo({ file }: { file: Stored }) {
  const address = apiUrl(`${filesPath()}/${file.id}/screen.jpg`);
  return (
    <a href={address} target="_blank" rel="noreferrer">
      <img class="sar-photo" src={address} alt={t(`Photo ${file.id}`, `Foto ${file.id}`)} />
    </a>
  );
}

/** A person's photos or, for person 0, the attachments. */
export function Files({ form, person }: { form: SarForm; person: number }) {
  const send = useAction(async (files: File[]) => {
    const refusals: string[] = [];
    for (const file of files) {
      await upload(filesPath(), { file, person: `${person}` }).catch((error) =>
        refusals.push(`${file.name}: ${describe(error)}`),
      );
    }
    await refresh();
    if (refusals.length > 0) throw new Error(refusals.join(" "));
  });
  const label = person
    ? t("Add photos", "Aggiungi foto")
    : t("Add statements and other files", "Aggiungi testimonianze e altri file");
  const hint = person
    ? t("Only the photo that you choose reaches the teams.", "Alle squadre arriva solo la foto che scegli.")
    : t("For internal use. Up to 50 MB each.", "Uso interno. Fino a 50 MB ciascuno.");
  return (
    <div class="sar-group">
      {form.files
        .filter((file) => file.person === person)
        .map((file) => (
          <FileRow key={file.id} file={file} />
        ))}
      {canEdit.value &&
        (send.busy ? (
          <p role="status">{t("Uploading…", "Caricamento…")}</p>
        ) : (
          <FileDrop label={label} hint={hint} onFiles={send.run} />
        ))}
      <ErrorNotice error={send.error} />
    </div>
  );
}

function FileRow({ file }: { file: Stored }) {
  const { id, filename, person, withdrawn, for_teams } = file;
  const isPhoto = person > 0 && !withdrawn;
  const choose = () =>
    api
      .POST(`/searches/{id}/sar-form/files/{n}/${for_teams ? "conceal" : "disclose"}`, inSearch({ n: id }))
      .then(refresh);
  return (
    <div class="row">
      {isPhoto && <Photo file={file} />}
      <a class="grow truncate" href={apiUrl(`${filesPath()}/${id}`)} download>
        {withdrawn ? <s>{filename}</s> : filename}
      </a>
      {isPhoto && for_teams && <Badge tone="success">{t("Printed for the teams", "Stampata per le squadre")}</Badge>}
      {canEdit.value && isPhoto && (
        <Button size="small" onClick={choose}>
          {for_teams ? t("Do not print", "Non stampare") : t("Give to the teams", "Dai alle squadre")}
        </Button>
      )}
      {canEdit.value && (
        <Button size="small" onClick={() => setWithdrawn("files", id, !withdrawn)}>
          {withdrawn ? t("Restore", "Ripristina") : t("Withdraw", "Ritira")}
        </Button>
      )}
    </div>
  );
}

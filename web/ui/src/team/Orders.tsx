import { Download, Upload } from "lucide-preact";
import { PhoneLink } from "../components";
import { LinkButton } from "../components/Button";
import { Facts, Notice } from "../components/display";
import { formatPercent, formatTime } from "../lib/format";
import { t } from "../lib/i18n";
import { toastError } from "../lib/toast";
import { type Brief, teamUrl, tracks } from "./brief";
import { FileButton } from "./ReportForm";

export function Orders({ brief }: { brief: Brief }) {
  const { post_phone: phone } = brief;
  const restricted = brief.restricted?.map(({ name }) => name).join(", ");
  const sendTrack = (file: File) => tracks.add({ url: teamUrl("/tracks"), label: file.name, file }).catch(toastError);
  return (
    <>
      {restricted && <Notice tone="danger">{`${t("DO NOT ENTER", "NON ENTRARE")}: ${restricted}`}</Notice>}
      <Facts
        items={[
          [t("Covered", "Coperta"), `${formatPercent(brief.covered)} · ${t("gaps are purple", "lacune in viola")}`],
          [t("Radio channel", "Canale radio"), brief.radio_channel],
          [t("Post's phone", "Telefono del PCA"), phone && <PhoneLink phone={phone} />],
          [t("Sunset", "Tramonto"), formatTime(brief.sunset)],
          [t("Description", "Descrizione"), brief.description],
          [t("Notes", "Note"), brief.note],
        ]}
      />
      {brief.persons?.map((person, index) => (
        <section key={index} class="stack">
          <h2>{`${t("Missing", "Si cerca")}: ${person.name}`}</h2>
          {person.photo && <img class="team-photo" src={`data:image/jpeg;base64,${person.photo}`} alt={person.name} />}
          <Facts
            items={[
              [t("Age", "Età"), person.age],
              [t("Sex", "Sesso"), person.sex],
              [t("Description", "Descrizione"), person.description],
              [t("Clothing", "Abbigliamento"), person.clothing],
              [t("Notes", "Note"), person.notes],
            ]}
          />
        </section>
      ))}
      <LinkButton size="large" icon={Download} href={teamUrl("/mission.gpx")} download>
        {t("Download the GPX", "Scarica il GPX")}
      </LinkButton>
      <FileButton icon={Upload} label={t("Send a track", "Invia una traccia")} onFile={sendTrack} />
    </>
  );
}

import { Download, FileText, Map as MapIcon, Printer } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Checkbox, IconButton, Loaded, Section, SelectField, useDraft } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { ArchiveSection } from "../../archive/Downloads";
import { board, type Mission, stateLabel } from "../../store";
import { liveMissions } from "../progress";
import { Contacts } from "./Contacts";
import { type Desk, print, useDesk } from "./desk";
import { StaleSheetBadge } from "./SheetButton";

const SCALES = ["1:2 500", "1:5 000", "1:10 000", "1:25 000", "1:50 000", "1:100 000"];

type Options = { scale: string; lang: string };

export function PrintsPanel() {
  const desk = useDesk();
  const options = useDraft<Options>({ scale: "", lang: "it" });
  const scales = [
    { value: "", label: t("Automatic", "Automatica") },
    ...SCALES.map((scale) => ({ value: scale, label: scale })),
  ];
  const languages = [
    { value: "it", label: "Italiano" },
    { value: "en", label: "English" },
  ];
  return (
    <div class="stack">
      <h2>{t("Prints", "Stampe")}</h2>
      <div class="columns">
        <SelectField label={t("Scale", "Scala")} options={scales} {...options.bind("scale")} />
        <SelectField
          label={t("Language of the print", "Lingua della stampa")}
          options={languages}
          {...options.bind("lang")}
        />
      </div>
      <TeamSheets options={options.values} />
      <WholeSearch options={options.values} />
      <ArchiveSection />
      <Loaded resource={desk}>
        {({ settings, prints }) => (
          <>
            <Contacts settings={settings} />
            <Earlier prints={prints} />
          </>
        )}
      </Loaded>
    </div>
  );
}

function TeamSheets({ options }: { options: Options }) {
  const [ticks, setTicks] = useState<Record<string, boolean>>({});
  const missions = liveMissions().filter(({ state }) => state !== "BATTUTA");
  const ticked = ({ code, state }: Mission) => ticks[code] ?? state === "IN_BATTUTA";
  const codes = missions.filter(ticked).map(({ code }) => code);
  return (
    <Section title={t("Team sheets", "Schede squadra")}>
      {missions.length === 0 && <p class="muted small">{t("No mission to search.", "Nessuna mission da battere.")}</p>}
      {missions.map((mission) => (
        <div key={mission.code} class="row row-wrap">
          <Checkbox
            label={`${mission.code} · ${mission.teams.join(", ") || stateLabel(mission.state)}`}
            value={ticked(mission)}
            onChange={(on) => setTicks({ ...ticks, [mission.code]: on })}
          />
          <StaleSheetBadge code={mission.code} />
        </div>
      ))}
      <Button
        variant="primary"
        icon={Printer}
        disabled={codes.length === 0}
        onClick={() => print("sheets.pdf", { ...options, missions: codes.join() })}
      >
        {t(`Print the sheets (${codes.length})`, `Stampa le schede (${codes.length})`)}
      </Button>
    </Section>
  );
}

function WholeSearch({ options }: { options: Options }) {
  const closed = board.value?.search.status === "closed";
  return (
    <Section title={t("The whole search", "Tutta la ricerca")}>
      <div class="row row-wrap">
        {["A3", "A1"].map((size) => (
          <Button key={size} icon={MapIcon} onClick={() => print(`map-${size.toLowerCase()}.pdf`, options)}>
            {t(`${size} map`, `Carta ${size}`)}
          </Button>
        ))}
        <Button icon={FileText} onClick={() => print("report.pdf", { lang: options.lang })}>
          {closed ? t("Final report", "Rapporto finale") : t("Periodic report", "Rapporto periodico")}
        </Button>
      </div>
    </Section>
  );
}

function Earlier({ prints }: Pick<Desk, "prints">) {
  if (prints.length === 0) return null;
  return (
    <details>
      <summary>{t(`Already printed (${prints.length})`, `Già stampate (${prints.length})`)}</summary>
      <ul class="plain-list">
        {prints.map(({ id, name, printed_at, printed_by }) => (
          <li key={id} class="item-row">
            <span class="grow truncate" title={name}>
              {name}
              <br />
              <span class="muted small">
                {formatDateTime(printed_at)} · {printed_by}
              </span>
            </span>
            <IconButton
              icon={Download}
              label={t(`Download ${name}`, `Scarica ${name}`)}
              onClick={() => print(`prints/${id}`)}
            />
          </li>
        ))}
      </ul>
    </details>
  );
}

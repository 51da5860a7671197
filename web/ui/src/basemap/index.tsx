import { useEffect, useState } from "preact/hooks";
import { isStaff } from "../account/session";
import { FileDrop, Loaded, Notice, Page, Section } from "../components";
import { t } from "../lib/i18n";
import { baseMap, followBaseMap } from "../map/offline";
import { Advice } from "./Advice";
import { bundle } from "./bundles";
import { Datasets } from "./Datasets";
import { Progress } from "./Progress";
import { send } from "./uploads";

export default function BaseMapPage() {
  const editable = isStaff();
  useEffect(followBaseMap, []);
  return (
    <Page title={t("Base map", "Cartografia")}>
      {editable ? (
        <Drop />
      ) : (
        <Notice>{t("An operator or the DTS can import maps.", "Un operatore o il DTS può importare le mappe.")}</Notice>
      )}
      <Progress imports={baseMap.data.value?.imports ?? []} />
      <Section title={t("On this server", "Su questo server")}>
        <Loaded resource={baseMap}>{({ datasets }) => <Datasets datasets={datasets} editable={editable} />}</Loaded>
      </Section>
      <Advice />
    </Page>
  );
}

function Drop() {
  const [strays, setStrays] = useState<File[]>([]);

  function take(files: File[]) {
    const sorted = bundle(files);
    for (const dataset of sorted.bundles) send(dataset);
    setStrays(sorted.strays);
  }

  const label = t("Drop map files here, or choose them", "Trascina qui i file della cartografia, o sceglili");
  const hint = t(
    "Side files (.shx, .dbf, .prj, .tfw) go together with their main file.",
    "I file di corredo (.shx, .dbf, .prj, .tfw) vanno insieme al file principale.",
  );
  return (
    <>
      <FileDrop label={label} hint={hint} onFiles={take} />
      <FileDrop anywhere label={label} hint={hint} onFiles={take} />
      {strays.length > 0 && (
        <Notice tone="warning" title={strays.map(({ name }) => name).join(", ")}>
          {t(
            "Not imported: choose side files together with the main file of the same name.",
            "Non importati: scegli i file di corredo insieme al file principale con lo stesso nome.",
          )}
        </Notice>
      )}
    </>
  );
}

import { Plus, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Checkbox, Dialog, Form, IconButton, Notice, TextField, useDraft } from "../components";
import { t } from "../lib/i18n";
import { isTileTemplate, type OnlineMap, onlineMap, onlineMapFailing, ownMaps, publicMaps } from "./baseMaps";
import { showGrid } from "./grid";
import { OfflineLayers } from "./OfflineLayers";

export function BaseMapPicker() {
  const [adding, setAdding] = useState(false);

  function remove(map: OnlineMap) {
    ownMaps.value = ownMaps.value.filter((other) => other !== map);
    if (onlineMap.value?.name === map.name) onlineMap.value = null;
  }

  return (
    <fieldset class="layer-group">
      <legend>{t("Base map", "Mappa di base")}</legend>
      <OfflineLayers />
      <Checkbox
        label={t("UTM grid", "Reticolo UTM")}
        value={showGrid.value}
        onChange={(shown) => {
          showGrid.value = shown;
        }}
      />
      <Choice map={null} label={t("No online map", "Nessuna mappa da internet")} />
      {publicMaps.map((map) => (
        <Choice key={map.name} map={map} label={`${map.name} (internet)`} />
      ))}
      {ownMaps.value.map((map) => (
        <div key={map.name} class="row">
          <Choice map={map} label={map.name} />
          <IconButton
            size="small"
            icon={Trash2}
            label={t(`Remove ${map.name}`, `Togli ${map.name}`)}
            onClick={() => remove(map)}
          />
        </div>
      ))}
      {onlineMapFailing.value && (
        <Notice tone="warning">{t("The online map does not answer.", "La mappa da internet non risponde.")}</Notice>
      )}
      <Button size="small" variant="quiet" icon={Plus} onClick={() => setAdding(true)}>
        {t("XYZ or WMS address", "Indirizzo XYZ o WMS")}
      </Button>
      {adding && <AddMap onClose={() => setAdding(false)} />}
    </fieldset>
  );
}

function Choice({ map, label }: { map: OnlineMap | null; label: string }) {
  return (
    <label class="checkbox grow">
      <input
        type="radio"
        name="online-map"
        checked={onlineMap.value?.name === map?.name}
        onChange={() => {
          onlineMap.value = map;
        }}
      />
      {label}
    </label>
  );
}

function AddMap({ onClose }: { onClose(): void }) {
  const draft = useDraft({ name: "", url: "", layers: "" });
  const url = draft.values.url.trim();
  const name = draft.values.name.trim();
  const wms = url !== "" && !isTileTemplate(url);

  function add() {
    if (!/^https?:\/\//i.test(url)) {
      throw new Error(
        t("The address must begin with https:// or http://.", "L'indirizzo deve iniziare con https:// o http://."),
      );
    }
    if ([...publicMaps, ...ownMaps.value].some((map) => map.name === name)) {
      throw new Error(t("A map already has this name.", "Una mappa ha già questo nome."));
    }
    const map = { name, url, layers: wms ? draft.values.layers.trim() : undefined };
    ownMaps.value = [...ownMaps.value, map];
    onlineMap.value = map;
    onClose();
  }

  return (
    <Dialog title={t("Add an online map", "Aggiungi una mappa da internet")} onClose={onClose}>
      <Form submitLabel={t("Add", "Aggiungi")} onSubmit={add} onCancel={onClose}>
        <TextField label={t("Name", "Nome")} required {...draft.bind("name")} />
        <TextField
          label={t("Address", "Indirizzo")}
          hint={t(
            "A tile address with {z}/{x}/{y}, or a WMS that serves EPSG:3857.",
            "Un indirizzo di tasselli con {z}/{x}/{y}, oppure un WMS che offre EPSG:3857.",
          )}
          required
          {...draft.bind("url")}
        />
        {wms && <TextField label={t("WMS layers", "Livelli del WMS")} required {...draft.bind("layers")} />}
        <Notice>
          {t(
            "That server learns which ground you look at. The choice holds for this browser only.",
            "Quel server saprà quale territorio stai guardando. La scelta vale solo per questo browser.",
          )}
        </Notice>
      </Form>
    </Dialog>
  );
}

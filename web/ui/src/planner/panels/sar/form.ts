import { useState } from "preact/hooks";
import { api, type Schemas, unwrap } from "../../../api/client";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { inSearch, refresh } from "../../store";

export type SarForm = Schemas["SarformForm"];
export type Question = Schemas["SarformQuestion"];
type Answer = Schemas["SarformAnswer"];
type List = "persons" | "phone-positions" | "files";

const sameField = (person: number, field: string) => (other: Answer) =>
  other.person === person && other.field === field;

export function answerOf(form: SarForm, person: number, field: string): Answer {
  return form.answers.find(sameField(person, field)) ?? { person, field, value: "", version: 0 };
}

export function nameOf(form: SarForm, person: number): string {
  return answerOf(form, person, "name").value || t(`Person ${person}`, `Persona ${person}`);
}

export const livePersons = (form: SarForm) => form.persons.filter(({ withdrawn }) => !withdrawn).map(({ id }) => id);

export async function setWithdrawn(list: List, n: number, withdrawn: boolean): Promise<void> {
  await api.POST(`/searches/{id}/sar-form/${list}/{n}/${withdrawn ? "withdraw" : "restore"}`, inSearch({ n }));
  await refresh();
  if (withdrawn) toast(t("Withdrawn", "Ritiro eseguito"), { undo: () => setWithdrawn(list, n, false) });
}

export type Typing = ReturnType<typeof useTyping>;

/** Unsaved answers. Each keeps the version on which it was begun, so that a colleague's change is noticed. */
export function useTyping(reload: () => Promise<void>) {
  const [typed, setTyped] = useState<Answer[]>([]);
  const [saving, setSaving] = useState(false);
  const drop = ({ person, field }: Answer) => setTyped((all) => all.filter((one) => !sameField(person, field)(one)));

  function put({ person, field, value, version }: Answer): void {
    setTyped((all) => [...all.filter((one) => !sameField(person, field)(one)), { person, field, value, version }]);
  }

  async function send(confirm_position: boolean): Promise<void> {
    const body = { answers: typed, confirm_position };
    const saved = await unwrap(api.PATCH("/searches/{id}/sar-form", { ...inSearch(), body })).finally(reload);
    // What was typed while the request was under way stays, on top of what has just been saved.
    const rebase = (one: Answer): Answer[] => {
      const sent = typed.find(sameField(one.person, one.field));
      if (!sent) return [one];
      return sent.value === one.value ? [] : [{ ...one, version: answerOf(saved, one.person, one.field).version }];
    };
    setTyped((all) => all.flatMap(rebase));
  }

  function save(confirmPosition: boolean): Promise<void> {
    setSaving(true);
    return send(confirmPosition).finally(() => setSaving(false));
  }
  return {
    saving,
    count: typed.length,
    find: (person: number, field: string) => typed.find(sameField(person, field)),
    put,
    drop,
    save,
  };
}

import { LogIn } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Button, DateTimeField, Dialog, Form } from "../../../components";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { inSearch } from "../../store";
import { change } from "../editing";

export function ReturnButton({ team }: { team: string }) {
  const [open, setOpen] = useState(false);
  const [at, setAt] = useState<string>();
  const close = () => setOpen(false);

  async function record() {
    await change(api.POST("/searches/{id}/teams/{code}/return", { ...inSearch({ code: team }), body: { at } }));
    close();
    toast(t(`${team} is back`, `${team} rientrata`));
  }

  return (
    <>
      <Button size="small" icon={LogIn} onClick={() => setOpen(true)}>
        {t("It is back", "È rientrata")}
      </Button>
      {open && (
        <Dialog title={t(`Return of ${team}`, `Rientro di ${team}`)} onClose={close}>
          <Form submitLabel={t("Record the return", "Registra il rientro")} onSubmit={record} onCancel={close}>
            <DateTimeField
              label={t("Back at", "Rientro")}
              hint={t("Now, if left empty.", "Adesso, se resta vuoto.")}
              value={at}
              onChange={setAt}
            />
          </Form>
        </Dialog>
      )}
    </>
  );
}

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { t } from "../lib/i18n";
import { Button } from "./Button";
import { ConfirmDialog } from "./ConfirmDialog";

interface RevokeProps {
  /** What is revoked, as the question names it. */
  name: string;
  action: string;
  onRevoke(): Promise<unknown>;
  children: ComponentChildren;
}

/** Ends a link or a token, after asking. */
export function RevokeButton({ name, action, onRevoke, children }: RevokeProps) {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button size="small" onClick={() => setAsking(true)}>
        {t("Revoke", "Revoca")}
      </Button>
      {asking && (
        <ConfirmDialog
          title={t(`Revoke ${name}?`, `Revocare ${name}?`)}
          action={action}
          onConfirm={onRevoke}
          onClose={() => setAsking(false)}
        >
          {children}
        </ConfirmDialog>
      )}
    </>
  );
}

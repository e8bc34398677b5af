// Every warning, by subject. A run loads this only to check the name in a -W flag.
import { ANSIBLE_WARNINGS } from "./ansible.ts";
import { DATA_WARNINGS } from "./data.ts";
import type { WarningKinds } from "./declaration.ts";
import { GO_WARNINGS } from "./go.ts";
import { LINT_WARNINGS } from "./lint.ts";
import { RUN_WARNINGS } from "./run.ts";
import { SOURCE_WARNINGS } from "./sources.ts";
import { SYNTAX_WARNINGS } from "./syntaxes.ts";
import { TEMPLATE_WARNINGS } from "./templates.ts";

export const WARNINGS_BY_SUBJECT = {
  "Templates": TEMPLATE_WARNINGS,
  "Data": DATA_WARNINGS,
  "Sources": SOURCE_WARNINGS,
  "Files and runs": RUN_WARNINGS,
  "With --lint": LINT_WARNINGS,
  "Ansible": ANSIBLE_WARNINGS,
  "Go templates": GO_WARNINGS,
  "Other syntaxes": SYNTAX_WARNINGS,
};

type Subjects = typeof WARNINGS_BY_SUBJECT;
export type WarningName = { [Subject in keyof Subjects]: keyof Subjects[Subject] }[keyof Subjects];

export const WARNINGS: WarningKinds = Object.assign({}, ...Object.values(WARNINGS_BY_SUBJECT));

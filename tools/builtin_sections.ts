// The sections of docs/filters.md and docs/methods.md, in order. Built-ins are split into small modules so that a run
// loads few of them. A reader wants fewer and larger sections, so each one here lists the `heading` of its modules.
// A module that is not listed gets a section of its own at the end.

export type Sections = Readonly<Record<string, readonly string[]>>;

export const FILTER_SECTIONS: Sections = {
  "Everyday filters": ["Everyday filters"],
  "Text": ["Formatting with %", "Laying out text", "Wrapping lines", "Letter case and words", "Pretty printing"],
  "Numbers": ["Numbers", "Bits"],
  "Lists and dicts": ["Selecting and mapping", "Sorting and summarising", "Rows and columns", "Methods of dict"],
  "Tests": ["Tests"],
  "The environment, files and errors": ["The environment, files and errors"],
  "JSON, YAML and TOML": [
    "Ansible: JSON",
    "JSON for HTML",
    "Ansible: JMESPath",
    "Ansible: writing YAML",
    "Ansible: reading YAML",
    "TOML",
  ],
  "HTML and URLs": ["HTML to text", "Links in text", "URLs and attributes", "Ansible: URLs"],
  "Helpers for loops": ["Namespaces", "Helpers for loops"],
  "Time and chance": ["Ansible: time", "Chance"],
  "Ansible: truth and presence": ["Ansible: truth and presence"],
  "Ansible: text and regular expressions": ["Ansible: text", "Ansible: regular expressions"],
  "Ansible: lists, sets and dicts": ["Ansible: lists", "Ansible: sets", "Ansible: dicts", "Ansible: community.general"],
  "Ansible: numbers, sizes and versions": ["Ansible: numbers and sizes", "Ansible: versions"],
  "Ansible: Base64, hashes and passwords": ["Ansible: Base64", "Ansible: hashes", "Ansible: passwords"],
  "Ansible: paths": ["Ansible: paths", "Ansible: what is on the disk"],
  "Ansible: networks": [
    "Ansible: IP addresses",
    "Ansible: subnets",
    "Ansible: tests of IP addresses",
    "Ansible: hardware addresses",
    "Ansible: VLANs",
  ],
  "Ansible: results of tasks": ["Ansible: results of tasks"],
};

export const METHOD_SECTIONS: Sections = {
  "str": [
    "Methods of str: splitting, joining and searching",
    "Formatting with braces",
    "Formatting with %",
    "Methods of str: letter case and character classes",
    "Methods of str: padding and translating",
    "HTML to text",
  ],
  "dict": ["Methods of dict"],
  "list, tuple and range": ["Methods of list, tuple and range"],
  "int and float": ["Methods of int and float"],
  "datetime, date and timedelta": ["Methods of datetime, date and timedelta"],
  "bytes": ["Bytes"],
};

"""Renders roles/r/templates/main.j2 in each folder that is named, with Ansible's own templar.

It prints a JSON list with the output or the error of each. One process serves all, where a playbook takes a second
for each.
"""
import json
import os
import sys

from ansible.parsing.dataloader import DataLoader
from ansible.template import Templar, generate_ansible_template_vars


def render(folder):
    role = f"{folder}/roles/r"
    path = f"{role}/templates/main.j2"
    loader = DataLoader()
    loader.set_basedir(folder)
    names = dict(loader.load_from_file(f"{role}/defaults/main.yml") or {})
    names.update(role_path=role, role_name="r", ansible_role_name="r", playbook_dir=folder, omit="__omit_place_holder__")
    names.update(vars=dict(names), ansible_search_path=[role, folder])
    with_template = {**names, **generate_ansible_template_vars("main.j2", path)}
    searched = [f"{role}/templates", role, f"{folder}/templates", folder]
    templar = Templar(loader, variables=names).copy_with_new_env(searchpath=searched, available_variables=with_template)
    with open(path, encoding="utf-8", newline="") as file:
        return templar.do_template(file.read(), preserve_trailing_newlines=True, escape_backslashes=False)


def outcome(folder):
    os.chdir(folder)
    try:
        return {"output": render(folder)}
    except Exception as error:
        return {"error": str(error)[-200:]}


json.dump([outcome(folder) for folder in sys.argv[1:]], sys.stdout)

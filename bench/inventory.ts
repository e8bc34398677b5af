// An Ansible project with any number of hosts. Each host's template loops over one group of ten.

const ROLE = {
  "defaults/main.yml": 'proxy_port: 80\nproxy_root: "/srv/{{ inventory_hostname_short }}"\n',
  "tasks/main.yml": '- template: {src: proxy.j2, dest: "{{ playbook_dir }}/hosts/{{ inventory_hostname }}"}\n',
  "templates/proxy.j2": "# {{ ansible_managed }}\nlisten {{ address }}:{{ proxy_port }};\nroot {{ proxy_root }};\n" +
    "{% for name in groups.backends %}\nserver {{ hostvars[name].url }} weight={{ hostvars[name].weight }};\n{% endfor %}\n",
};

/** The connection is local, so no host is contacted. */
export const PLAYBOOK = [
  "ansible-playbook",
  "-c",
  "local",
  "-e",
  "ansible_python_interpreter=/usr/bin/python3",
  "play.yml",
];

export function inventoryArguments(inventory: string, output = "hosts"): string[] {
  return ["roles/proxy/templates/proxy.j2", "--inventory", inventory, "-o", `${output}/{{ inventory_hostname }}`];
}

/** Writes the project into `folder`, and gives the path of its inventory from there. */
export function writeInventory(folder: string, hosts: number): string {
  const write = (path: string, text: string): void => {
    Deno.mkdirSync(`${folder}/${path}`.replace(/[^/]*$/, ""), { recursive: true });
    Deno.writeTextFileSync(`${folder}/${path}`, text);
  };
  const inventory = `inventory-${hosts}`;
  write("play.yml", "- {hosts: all, gather_facts: false, roles: [proxy]}\n");
  for (const [path, text] of Object.entries(ROLE)) write(`roles/proxy/${path}`, text);
  write(`${inventory}/hosts`, `[backends]\nnode[1:10].example.org\n[proxies]\nnode[11:${hosts}].example.org\n`);
  write(`${inventory}/group_vars/all.yml`, 'ansible_connection: local\nurl: "http://{{ address }}:8080"\n');
  write(`${inventory}/group_vars/proxies.yml`, "proxy_port: 443\n");
  for (let i = 1; i <= hosts; i++) {
    write(`${inventory}/host_vars/node${i}.example.org.yml`, `address: 10.0.${i >> 8}.${i & 255}\nweight: ${i % 7}\n`);
  }
  return inventory;
}

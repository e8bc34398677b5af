#!/bin/sh
# Writes out/SITE/NAME.cfg for each row of switches.csv.
exec inlay switch.j2 --trim-blocks -d switches=switches.csv -d vlans=vlans.csv \
  --for 'switch in switches' -o 'out/{{ switch.site }}/{{ switch.name }}.cfg'

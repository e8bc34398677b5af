#!/bin/sh
# A container's entry point: it renders the configuration from the environment, and then runs the container's command.
# If a variable is missing, the container stops with inlay's message and the command never starts.
#
#     ENTRYPOINT ["/app/entrypoint.sh"]
#     CMD ["server", "--config", "/etc/app/app.ini"]
exec inlay "$(dirname "$0")/app.ini.j2" -o "${APP_CONFIG:-/etc/app/app.ini}" --mode 600 --exec "$@"

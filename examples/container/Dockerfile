# An image whose configuration is rendered from the environment when it starts. From the root of the clone:
#
#     deno task compile:slim --output examples/container/inlay-slim
#     docker build -t app examples/container
#     docker run -e DATABASE_URL=postgres://pg1/shop app
#
# The slim executable needs nothing from the image, so any base will do. Put your own server in place of `cat`.
FROM busybox
COPY --chmod=755 inlay-slim /usr/local/bin/inlay
COPY app.ini.j2 /app/app.ini.j2
ENTRYPOINT ["/usr/local/bin/inlay", "/app/app.ini.j2", "-o", "/etc/app/app.ini", "--mode", "600", "--exec"]
CMD ["/bin/cat", "/etc/app/app.ini"]

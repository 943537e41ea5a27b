# Starts a throw-away PostgreSQL server on loopback, with a password and TLS, until this shell exits.
# Sets LENSCTL_TEST_POSTGRES to its URL, and LENSCTL_TEST_CERTIFICATE to its certificate.

pg_home=$(mktemp -d)
pg_bin=$(ls -d /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
pg_port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')

# The server refuses to run as root.
as_server() { if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }

echo test-password > "$pg_home/password"
openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=DNS:localhost \
    -addext basicConstraints=critical,CA:FALSE -keyout "$pg_home/key.pem" -out "$pg_home/certificate.pem" 2>/dev/null
[ "$(id -u)" != 0 ] || chown -R postgres "$pg_home"

trap 'as_server "$pg_bin/pg_ctl" -D "$pg_home/data" -m immediate stop >/dev/null; rm -rf "$pg_home"' EXIT
as_server "$pg_bin/initdb" -D "$pg_home/data" -U line -A scram-sha-256 -E UTF8 --no-locale --pwfile "$pg_home/password" >/dev/null
as_server "$pg_bin/pg_ctl" -D "$pg_home/data" -l "$pg_home/log" -w start -o "-p $pg_port -h 127.0.0.1 -k $pg_home \
    -c ssl=on -c ssl_cert_file=$pg_home/certificate.pem -c ssl_key_file=$pg_home/key.pem" >/dev/null

export LENSCTL_TEST_POSTGRES="postgres://line:test-password@localhost:$pg_port/postgres"
export LENSCTL_TEST_CERTIFICATE="$pg_home/certificate.pem"

//! A PostgreSQL URL or connection string, with libpq's environment variables and defaults.

use std::path::PathBuf;
use std::time::Duration;

use indexmap::IndexMap;
use postgres::Config;
use postgres::config::SslMode;

use super::database::{DbError, DbResult, RETRY_TIMEOUT};
use super::postgres_tls::{CertificateCheck, Roots};

/// The default timeout for connecting. libpq has none, but a station must not hang.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
/// Connection keys, each with the environment variable that supplies its default.
const FROM_ENVIRONMENT: [(&str, &str); 11] = [
    ("host", "PGHOST"),
    ("port", "PGPORT"),
    ("dbname", "PGDATABASE"),
    ("user", "PGUSER"),
    ("password", "PGPASSWORD"),
    ("options", "PGOPTIONS"),
    ("application_name", "PGAPPNAME"),
    ("sslmode", "PGSSLMODE"),
    ("sslrootcert", "PGSSLROOTCERT"),
    ("connect_timeout", "PGCONNECT_TIMEOUT"),
    ("target_session_attrs", "PGTARGETSESSIONATTRS"),
];

/// libpq's keys that lensctl does not support. Errors name only these keys, since any other word may be part of a password.
const UNSUPPORTED_KEYS: [&str; 24] = [
    "client_encoding",
    "fallback_application_name",
    "gssdelegation",
    "gssencmode",
    "gsslib",
    "keepalives_count",
    "krbsrvname",
    "max_protocol_version",
    "min_protocol_version",
    "passfile",
    "replication",
    "require_auth",
    "requirepeer",
    "requiressl",
    "service",
    "ssl_max_protocol_version",
    "ssl_min_protocol_version",
    "sslcert",
    "sslcertmode",
    "sslcompression",
    "sslcrl",
    "sslkey",
    "sslpassword",
    "sslsni",
];

/// The keys and values of a connection.
type Keys = IndexMap<String, String>;

/// The parsed settings of a connection.
#[derive(Clone)]
pub struct Conninfo {
    pub config: Config,
    pub check: CertificateCheck,
    /// Whether the user has said which schema the ledger is in.
    pub names_schema: bool,
}

impl Conninfo {
    pub fn parse(text: &str, environment: impl Fn(&str) -> Option<String>) -> DbResult<Self> {
        let keys = match text.split_once("://") {
            Some(("postgres" | "postgresql", rest)) => from_url(rest),
            Some((scheme, _)) if !scheme.contains('=') => None,
            _ => from_words(text),
        };
        let mut keys = keys.ok_or_else(invalid)?;
        if let Some(key) = UNSUPPORTED_KEYS.iter().find(|key| keys.contains_key(**key)) {
            return Err(DbError::Other(format!(
                "lensctl does not support the key `{key}`; take it out"
            )));
        }
        let is_mode_given = keys.contains_key("sslmode");
        for (key, variable) in FROM_ENVIRONMENT {
            if let Some(value) = environment(variable).filter(|value| !value.is_empty()) {
                keys.entry(key.to_owned()).or_insert(value);
            }
        }
        let roots = match keys.shift_remove("sslrootcert").as_deref() {
            Some("system") => Some(Roots::System),
            Some(path) => Some(Roots::File(path.into())),
            None => usual_root_file(&environment).map(Roots::File),
        };
        let usual_mode = if roots == Some(Roots::System) {
            "verify-full"
        } else {
            "prefer"
        };
        let mode = keys
            .shift_remove("sslmode")
            .unwrap_or(usual_mode.to_owned());
        let (ssl_mode, check) = match (mode.as_str(), roots) {
            ("disable", _) => (SslMode::Disable, CertificateCheck::Nothing),
            ("allow" | "prefer", _) => (SslMode::Prefer, CertificateCheck::Nothing),
            ("require", Some(roots)) => (SslMode::Require, CertificateCheck::Issuer(roots)),
            // Stricter than libpq: ledgers that were set up this way rely on the check.
            ("require", None) if is_mode_given => (
                SslMode::Require,
                CertificateCheck::IssuerAndName(Roots::System),
            ),
            ("require", None) => (SslMode::Require, CertificateCheck::Nothing),
            ("verify-ca", Some(roots @ Roots::File(_))) => {
                (SslMode::Require, CertificateCheck::Issuer(roots))
            }
            ("verify-ca" | "verify-full", roots) => (
                SslMode::Require,
                CertificateCheck::IssuerAndName(roots.unwrap_or(Roots::System)),
            ),
            _ => {
                return Err(DbError::Other(
                    "its sslmode must be disable, allow, prefer, require, verify-ca or verify-full"
                        .to_owned(),
                ));
            }
        };
        let mut config = config_of(&keys)?;
        config.ssl_mode(ssl_mode);
        let names_schema = keys
            .get("options")
            .is_some_and(|options| options.contains("search_path"));
        Ok(Self {
            config,
            check,
            names_schema,
        })
    }
}

/// The error for a malformed URL. It omits the parser's message, which may quote part of the password.
fn invalid() -> DbError {
    DbError::Other(
        "it is not a valid URL or connection string; write a password's special characters as %XX in a URL, \
         and put it in single quotes after `password=`"
            .to_owned(),
    )
}

fn config_of(keys: &Keys) -> DbResult<Config> {
    let quoted = |(key, value): (&String, &String)| {
        format!(
            "{key}='{}' ",
            value.replace('\\', "\\\\").replace('\'', "\\'")
        )
    };
    let words: String = keys.iter().map(quoted).collect();
    let mut config: Config = words.parse().map_err(|_| invalid())?;
    if !keys.contains_key("host") && !keys.contains_key("hostaddr") {
        config.host(if cfg!(unix) {
            "/var/run/postgresql"
        } else {
            "localhost"
        });
    }
    if !keys.contains_key("connect_timeout") {
        config.connect_timeout(CONNECT_TIMEOUT);
    }
    if !keys.contains_key("tcp_user_timeout") {
        config.tcp_user_timeout(RETRY_TIMEOUT);
    }
    if !keys.contains_key("application_name") {
        config.application_name("lensctl");
    }
    Ok(config)
}

fn usual_root_file(environment: &impl Fn(&str) -> Option<String>) -> Option<PathBuf> {
    let (variable, name) = match cfg!(windows) {
        true => ("APPDATA", "postgresql/root.crt"),
        false => ("HOME", ".postgresql/root.crt"),
    };
    Some(PathBuf::from(environment(variable)?).join(name)).filter(|path| path.is_file())
}

/// `user:password@host:port,host:port/database?key=value&…`, of which any part may be left out.
fn from_url(rest: &str) -> Option<Keys> {
    let mut keys = Keys::new();
    let mut add = |key: &str, value: &str| {
        if !value.is_empty() {
            keys.insert(unescaped(key)?, unescaped(value)?);
        }
        Some(())
    };
    let (credentials, rest) = match rest.split_once('@') {
        Some((before, after)) if !before.contains("?user=") && !before.contains("password=") => {
            (before, after)
        }
        _ => ("", rest),
    };
    let (user, password) = credentials.split_once(':').unwrap_or((credentials, ""));
    add("user", user)?;
    add("password", password)?;
    let (place, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (servers, database) = place.split_once('/').unwrap_or((place, ""));
    let (hosts, ports): (Vec<&str>, Vec<&str>) = servers.split(',').map(host_and_port).unzip();
    add("host", &hosts.join(","))?;
    if ports.iter().any(|port| !port.is_empty()) {
        add("port", &ports.join(","))?;
    }
    add("dbname", database)?;
    for pair in query.split('&').filter(|pair| !pair.is_empty()) {
        let (key, value) = pair.split_once('=')?;
        add(key, value)?;
    }
    Some(keys)
}

fn host_and_port(server: &str) -> (&str, &str) {
    match server
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'))
    {
        Some((address, rest)) => (address, rest.trim_start_matches(':')),
        None => server.split_once(':').unwrap_or((server, "")),
    }
}

/// Decodes `%XX` escapes. A `%` without two hex digits after it is kept.
fn unescaped(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        match piece
            .get(..2)
            .and_then(|digits| u8::from_str_radix(digits, 16).ok())
        {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8(bytes).ok()
}

/// `key=value key='a value'`, where a backslash takes the next character as it is.
fn from_words(text: &str) -> Option<Keys> {
    let mut keys = Keys::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (key, after) = rest.split_once('=')?;
        let after = after.trim_start();
        let is_quoted = after.starts_with('\'');
        let mut characters = after[usize::from(is_quoted)..].chars();
        let mut value = String::new();
        loop {
            match characters.next() {
                Some('\\') => value.push(characters.next()?),
                Some('\'') if is_quoted => break,
                Some(space) if space.is_whitespace() && !is_quoted => break,
                Some(other) => value.push(other),
                None if is_quoted => return None,
                None => break,
            }
        }
        keys.insert(key.trim().to_owned(), value);
        rest = characters.as_str().trim_start();
    }
    Some(keys)
}

#[cfg(test)]
mod tests {
    use postgres::config::Host;

    use super::*;

    fn parse(text: &str, variables: &[(&str, &str)]) -> Conninfo {
        let environment = |name: &str| {
            let found = variables.iter().find(|(variable, _)| *variable == name);
            found.map(|(_, value)| (*value).to_owned())
        };
        Conninfo::parse(text, environment).unwrap()
    }

    #[test]
    fn postgres_urls_and_words_say_the_same() {
        for text in [
            "postgres://line:p%40ss%20'w@db:5433/ids?connect_timeout=40",
            "postgresql://db/ids?user=line&password=p@ss%20'w&port=5433&connect_timeout=40",
            r"host=db port = 5433 dbname=ids user=line password='p@ss \'w' connect_timeout=40",
        ] {
            let config = parse(text, &[("PGUSER", "other"), ("PGCONNECT_TIMEOUT", "1")]).config;
            assert_eq!(config.get_hosts(), [Host::Tcp("db".to_owned())], "{text}");
            assert_eq!(config.get_ports(), [5433]);
            assert_eq!(
                (config.get_user(), config.get_dbname()),
                (Some("line"), Some("ids"))
            );
            assert_eq!(config.get_password(), Some(&b"p@ss 'w"[..]));
            assert_eq!(config.get_connect_timeout(), Some(&Duration::from_secs(40)));
        }
    }

    #[test]
    fn postgres_modes_check_what_they_promise() {
        let file = || Roots::File("ca.pem".into());
        for (query, variable, mode, check) in [
            ("", "", SslMode::Prefer, CertificateCheck::Nothing),
            ("", "disable", SslMode::Disable, CertificateCheck::Nothing),
            ("", "require", SslMode::Require, CertificateCheck::Nothing),
            (
                "",
                "verify-full",
                SslMode::Require,
                CertificateCheck::IssuerAndName(Roots::System),
            ),
            (
                "sslmode=require",
                "disable",
                SslMode::Require,
                CertificateCheck::IssuerAndName(Roots::System),
            ),
            (
                "sslmode=require&sslrootcert=ca.pem",
                "",
                SslMode::Require,
                CertificateCheck::Issuer(file()),
            ),
            (
                "sslmode=verify-ca&sslrootcert=ca.pem",
                "",
                SslMode::Require,
                CertificateCheck::Issuer(file()),
            ),
            (
                "sslrootcert=ca.pem",
                "verify-full",
                SslMode::Require,
                CertificateCheck::IssuerAndName(file()),
            ),
            (
                "sslrootcert=system",
                "",
                SslMode::Require,
                CertificateCheck::IssuerAndName(Roots::System),
            ),
        ] {
            let parsed = parse(
                &format!("postgres://db/ids?{query}"),
                &[("PGSSLMODE", variable)],
            );
            assert_eq!(
                (parsed.config.get_ssl_mode(), parsed.check),
                (mode, check),
                "{query} {variable}"
            );
        }
    }
}

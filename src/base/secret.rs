//! Keeps the passwords in URLs out of all that is shown.

/// The text shown in place of a password.
const HIDDEN: &str = "***";
/// The endings of URL parameter names whose values are passwords.
const PASSWORD_PARAMETERS: [&str; 7] = [
    "password=",
    "passwd=",
    "pass=",
    "pwd=",
    "pw=",
    "token=",
    "key=",
];

/// The passwords of all the URLs in some text.
fn passwords(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    for (at, marker) in text.match_indices("://") {
        let url = &text[at + marker.len()..];
        // People do not escape a password's own `@`, `/` or spaces, so the last `@` is taken to end it.
        let url = url.split_once("://").map_or(url, |(own, _)| own);
        if let Some((credentials, _)) = url.rsplit_once('@')
            && let Some((_, password)) = credentials.split_once(':')
        {
            found.push(password);
        }
        let lower = url.to_ascii_lowercase();
        for (start, key) in PASSWORD_PARAMETERS
            .iter()
            .flat_map(|key| lower.match_indices(key))
        {
            found.extend(
                url[start + key.len()..]
                    .split(['&', ';', ' ', '\'', '"'])
                    .next(),
            );
        }
    }
    found.retain(|password| !password.is_empty());
    found
}

/// Text with the passwords of its URLs hidden.
pub fn hidden(text: &str) -> String {
    let mut shown = text.to_owned();
    for password in passwords(text) {
        shown = shown.replace(&format!(":{password}@"), &format!(":{HIDDEN}@"));
        shown = shown.replace(&format!("={password}"), &format!("={HIDDEN}"));
    }
    shown
}

/// Hides the passwords of the URL `source` in another program's output, which may quote them anywhere, or in pieces.
pub fn hidden_in(text: &str, source: &str) -> String {
    let mut shown = hidden(text);
    for password in passwords(source) {
        let pieces = password
            .split(['@', '/', '?', '#', ':', ' '])
            .filter(|piece| piece.len() > 2);
        for secret in [password].into_iter().chain(pieces) {
            shown = shown.replace(secret, HIDDEN);
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_password_is_hidden_wherever_a_url_has_it() {
        for (text, shown) in [
            (
                "rtsp://admin:s3cret@10.0.0.5:554/live",
                "rtsp://admin:***@10.0.0.5:554/live",
            ),
            (
                "rtsp://admin:p@ss/w rd@cam/live",
                "rtsp://admin:***@cam/live",
            ),
            (
                "http://cam/snap?user=a&Password=s3cret&n=1",
                "http://cam/snap?user=a&Password=***&n=1",
            ),
            (
                "curl 'http://a:one@cam/x' || curl http://b:two@cam/y",
                "curl 'http://a:***@cam/x' || curl http://b:***@cam/y",
            ),
            ("rtsp://cam:554/live", "rtsp://cam:554/live"),
        ] {
            assert_eq!(hidden(text), shown);
        }
        assert_eq!(
            hidden_in("no host `word`", "rtsp://a:pass@word@cam"),
            "no host `***`"
        );
    }
}

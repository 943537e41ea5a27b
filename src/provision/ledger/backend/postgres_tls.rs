//! TLS to a PostgreSQL server, with as much checking as its `sslmode` asks for.

use std::path::PathBuf;
use std::sync::Arc;

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{self, WebPkiSupportedAlgorithms};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{DigitallySignedStruct, RootCertStore, SignatureScheme};
use tokio_postgres_rustls::MakeRustlsConnect;

use super::database::{DbError, DbResult};

/// The root certificates to trust.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Roots {
    /// The system's root certificates, or those in `SSL_CERT_FILE`.
    System,
    /// The certificates in this PEM file.
    File(PathBuf),
}

/// What must be right about the server's certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CertificateCheck {
    /// The certificate is not checked. The connection is only encrypted.
    Nothing,
    /// The certificate must come from a trusted issuer.
    Issuer(Roots),
    /// The certificate must come from a trusted issuer, and match the host name.
    IssuerAndName(Roots),
}

impl Roots {
    fn load(&self) -> DbResult<Vec<CertificateDer<'static>>> {
        let Self::File(path) = self else {
            return Ok(rustls_native_certs::load_native_certs().certs);
        };
        let read = CertificateDer::pem_file_iter(path).and_then(Iterator::collect);
        read.map_err(|error| {
            DbError::Other(format!(
                "cannot read the root certificate {}: {error}",
                path.display()
            ))
        })
    }
}

/// Adds advice on reissuing a certificate that OpenSSL accepts and rustls rejects. PostgreSQL's manual produces
/// such certificates.
pub fn with_advice(mut words: String) -> String {
    let is_version_1 = words.contains("UnsupportedCertVersion");
    let lacks_the_name = words.contains("not valid for");
    if is_version_1 || lacks_the_name {
        words += "; the server's certificate must be X.509 v3, with its host name in a subjectAltName. Reissue it with \
                  `openssl req -addext subjectAltName=DNS:HOST`, and sign that with `openssl x509 -req -copy_extensions copy`";
    }
    words
}

pub fn connector(check: &CertificateCheck) -> DbResult<MakeRustlsConnect> {
    let provider = Arc::new(crypto::aws_lc_rs::default_provider());
    let trusted = match check {
        CertificateCheck::Nothing => Vec::new(),
        CertificateCheck::Issuer(roots) | CertificateCheck::IssuerAndName(roots) => roots.load()?,
    };
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(trusted.iter().cloned());
    let verifier = Verifier {
        check: check.clone(),
        trusted,
        roots,
        algorithms: provider.signature_verification_algorithms,
    };
    let config = rustls::ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(|error| DbError::Other(error.to_string()))?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(verifier))
        .with_no_client_auth();
    Ok(MakeRustlsConnect::new(config))
}

/// rustls's own checks, of which a `CertificateCheck` picks some.
#[derive(Debug)]
struct Verifier {
    check: CertificateCheck,
    trusted: Vec<CertificateDer<'static>>,
    roots: RootCertStore,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        _ocsp_response: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        if self.check == CertificateCheck::Nothing {
            return Ok(ServerCertVerified::assertion());
        }
        let parsed = ParsedCertificate::try_from(certificate)?;
        let chained = rustls::client::verify_server_cert_signed_by_trust_anchor(
            &parsed,
            &self.roots,
            intermediates,
            now,
            self.algorithms.all,
        );
        match chained {
            // OpenSSL marks a self-signed certificate as an authority's, and libpq takes it as the server's too.
            Err(rustls::Error::InvalidCertificate(rustls::CertificateError::Other(_)))
                if self.trusted.contains(certificate) => {}
            other => other?,
        }
        if let CertificateCheck::IssuerAndName(_) = self.check {
            rustls::client::verify_server_name(&parsed, name)?;
        }
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        crypto::verify_tls12_signature(message, certificate, signature, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        crypto::verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}

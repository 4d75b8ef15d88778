//! A person's signing key, in a file of its own that never enters a project.

use std::fs::{self, OpenOptions};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use ed25519_dalek::Signer;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{key_fingerprint, require_text};
use crate::{Error, ErrorCode, Result};

const KIND: &str = "SAR Ledger signing key 1";
/// A key file is a few hundred bytes; anything much longer is another file.
const LONGEST_FILE: u64 = 64 * 1024;

#[derive(Serialize, Deserialize)]
struct KeyFile {
    kind: String,
    name: String,
    /// Shows at once when the secret has been damaged.
    public_key: String,
    secret_key: String,
}

/// An Ed25519 key, and the name of whoever signs with it.
pub struct SigningKey {
    name: String,
    path: PathBuf,
    secret: ed25519_dalek::SigningKey,
}

/// All that may be shown of a key.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
pub struct KeyView {
    pub name: String,
    pub fingerprint: String,
    pub public_key: String,
    pub path: PathBuf,
}

impl SigningKey {
    /// Where this account's key is kept unless another file is named.
    pub fn usual_path() -> Result<PathBuf> {
        let folder = dirs::config_dir().ok_or_else(|| {
            Error::new(ErrorCode::NotFound, "This account has no folder for settings. Name a key file.")
        })?;
        Ok(folder.join("sarledger").join("signing.sarkey"))
    }

    /// Makes a new key in a new file, which only this account can read. Never overwrites.
    pub fn create(path: &Path, name: &str) -> Result<Self> {
        require_text(name, "name")?;
        let mut seed = [0; 32];
        getrandom::fill(&mut seed).map_err(|error| {
            Error::new(ErrorCode::Io, format!("The system gave no random numbers: {error}."))
        })?;
        let secret = ed25519_dalek::SigningKey::from_bytes(&seed);
        let key = Self { name: name.trim().to_owned(), path: path.to_owned(), secret };
        let file = KeyFile {
            kind: KIND.to_owned(),
            name: key.name.clone(),
            public_key: key.public_key(),
            secret_key: hex::encode(seed),
        };
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder).map_err(|error| Error::io(folder, &error))?;
        }
        match write_private(path, &file) {
            Ok(()) => Ok(key),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                let message =
                    format!("{} already exists. Use that key, or name another file.", path.display());
                Err(Error::new(ErrorCode::AlreadyExists, message))
            }
            Err(error) => Err(Error::io(path, &error)),
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let mut content = Vec::new();
        match fs::File::open(path).and_then(|file| file.take(LONGEST_FILE).read_to_end(&mut content)) {
            Ok(_) => {}
            Err(error) if error.kind() == ErrorKind::NotFound => {
                let message =
                    format!("There is no key at {}. Make a key first, or name its file.", path.display());
                return Err(Error::new(ErrorCode::NotFound, message));
            }
            Err(error) => return Err(Error::io(path, &error)),
        }
        let key = serde_json::from_slice(&content).ok().and_then(|file: KeyFile| {
            let secret =
                ed25519_dalek::SigningKey::from_bytes(&hex::decode(file.secret_key).ok()?.try_into().ok()?);
            let key = Self { name: file.name, path: path.to_owned(), secret };
            (file.kind == KIND && key.public_key() == file.public_key).then_some(key)
        });
        key.ok_or_else(|| {
            let message =
                format!("{} is no signing key, or is damaged. Choose another, or make one.", path.display());
            Error::new(ErrorCode::Invalid, message)
        })
    }

    pub fn view(&self) -> KeyView {
        KeyView {
            name: self.name.clone(),
            fingerprint: key_fingerprint(self.secret.verifying_key().as_bytes()),
            public_key: self.public_key(),
            path: self.path.clone(),
        }
    }

    fn public_key(&self) -> String {
        hex::encode(self.secret.verifying_key())
    }

    pub(super) fn sign(&self, message: &str) -> String {
        hex::encode(self.secret.sign(message.as_bytes()).to_bytes())
    }
}

fn write_private(path: &Path, key: &KeyFile) -> std::io::Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(path)?;
    let written = writeln!(file, "{}", serde_json::to_string_pretty(key)?).and_then(|()| file.sync_all());
    // Half a key would stand in the way of a whole one.
    written.inspect_err(|_| drop(fs::remove_file(path)))
}

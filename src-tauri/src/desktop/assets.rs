//! A debug build reads the UI from `ui/dist`, so that a change to it needs no Rust build.

use std::{borrow::Cow, fs, iter, path::Path};

use tauri::{
    Assets, Runtime,
    utils::assets::{AssetKey, AssetsIter, CspHash},
};

pub struct OnDisk;

impl<R: Runtime> Assets<R> for OnDisk {
    fn get(&self, key: &AssetKey) -> Option<Cow<'_, [u8]>> {
        let name = key.as_ref().trim_start_matches('/');
        if name.contains("..") {
            return None;
        }
        fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("ui/dist").join(name)).ok().map(Cow::Owned)
    }

    fn iter(&self) -> Box<AssetsIter<'_>> {
        Box::new(iter::empty())
    }

    fn csp_hashes(&self, _page: &AssetKey) -> Box<dyn Iterator<Item = CspHash<'_>> + '_> {
        Box::new(iter::empty())
    }
}

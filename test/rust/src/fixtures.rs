//! One line per sample: case, `==` against each sample of the case, `partial_cmp` likewise, archive.

use std::{fs, io, path::Path};

use sha2::{Digest, Sha256};

use crate::{case::NamedCase, cases::Family};

const LARGEST_STORED_ARCHIVE: usize = 512;

pub fn write(families: &[Family], directory: &Path) -> io::Result<()> {
    for (family, cases) in families {
        let text: String = cases.iter().flat_map(lines).collect();
        fs::write(directory.join(format!("{family}.txt")), text)?;
    }
    Ok(())
}

fn lines((name, case): &NamedCase) -> Vec<String> {
    let samples = case.archives().into_iter().zip(case.relations());
    samples
        .map(|(archive, row)| {
            let equal: String = row.iter().map(|relation| relation.equal).collect();
            let order: String = row.iter().map(|relation| relation.order).collect();
            format!("{name} {equal} {order} {}\n", describe(&archive))
        })
        .collect()
}

fn describe(archive: &[u8]) -> String {
    if archive.len() <= LARGEST_STORED_ARCHIVE {
        format!("hex:{}", hex::encode(archive))
    } else {
        let digest = hex::encode(Sha256::digest(archive));
        format!("sha256:{digest}:{}", archive.len())
    }
}

//! web-static-pack's packer, loader and responder.

use std::{fs, path::Path};

use http::{HeaderMap, HeaderValue, Method};
use rkyv::{rancor::Error, util::AlignedVec};
use web_static_pack::{common::pack::PackArchived, loader, responder::Responder};
use web_static_pack_packer::{directory, pack};

use crate::Outcome;

pub fn write(directory: &str, output: &str) -> Outcome {
    let mut builder = pack::Builder::new();
    let found = directory::search(Path::new(directory), &Default::default(), &Default::default())?;
    builder.file_pack_paths_add(found)?;
    Ok(pack::store_file(&builder.finalize(), Path::new(output))?)
}

/// Prints a line for each path: the status, four headers and the body in hex, with tabs between them.
pub fn answer(file: &str, encodings: &str, paths: &[&str]) -> Outcome {
    let mut bytes = AlignedVec::<16>::new();
    bytes.extend_from_slice(&fs::read(file)?);
    rkyv::access::<PackArchived, Error>(&bytes[16..])?;
    // SAFETY: the archive has just been validated.
    let responder = Responder::new(unsafe { loader::load(&bytes) }?);
    let headers = HeaderMap::from_iter([(http::header::ACCEPT_ENCODING, HeaderValue::from_str(encodings)?)]);
    for path in paths {
        let response = responder.respond_flatten(&Method::GET, path, &headers);
        print!("{}", response.status().as_u16());
        for name in ["content-type", "etag", "cache-control", "content-encoding"] {
            print!("\t{}", response.headers().get(name).map_or(Ok(""), HeaderValue::to_str)?);
        }
        println!("\t{}", response.body().data().iter().map(|byte| format!("{byte:02x}")).collect::<String>());
    }
    Ok(())
}

//! One request per line, one answer per line. Archives are in hex, and any request whose archive
//! does not validate is answered with `refused`.
//!
//! | request                      | answer                                                |
//! |------------------------------|-------------------------------------------------------|
//! | `FAMILY/CASE check A`        | `accepted`, by rkyv's validator alone                 |
//! | `FAMILY/CASE finds A`        | how many of its keys rkyv's search finds in A         |
//! | `FAMILY/CASE holds INDEX A`  | `true` if A deserializes to that sample, else `false` |
//! | `FAMILY/CASE rewrite A`      | A, deserialized and serialized again                  |
//! | `FAMILY/CASE relate A B`     | `==` (`y`, `n`), then `partial_cmp` (`<=>?`, or `-`)  |

use std::{
    collections::HashMap,
    io::{self, BufWriter, Write},
};

use crate::{case::Case, cases::Family};

pub fn answer_all(families: &[Family]) -> io::Result<()> {
    let mut by_id = HashMap::new();
    for (family, cases) in families {
        for (name, case) in cases {
            by_id.insert(format!("{family}/{name}"), case.as_ref());
        }
    }

    let mut output = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let line = line?;
        let words: Vec<&str> = line.split(' ').collect();
        let case = by_id
            .get(words[0])
            .ok_or_else(|| io::Error::other(format!("no case is named {}", words[0])))?;
        let answer = answer(*case, &words[1..])?;
        writeln!(output, "{}", answer.as_deref().unwrap_or("refused"))?;
    }
    output.flush()
}

fn answer(case: &dyn Case, request: &[&str]) -> io::Result<Option<String>> {
    let bytes = |text| hex::decode(text).map_err(io::Error::other);
    Ok(match *request {
        ["check", archive] => case.validates(&bytes(archive)?).then(|| "accepted".into()),
        ["finds", archive] => case
            .keys_found(&bytes(archive)?)
            .map(|count| count.to_string()),
        ["holds", index, archive] => {
            let index = index.parse().map_err(io::Error::other)?;
            case.holds_sample(&bytes(archive)?, index)
                .map(|holds| holds.to_string())
        }
        ["rewrite", archive] => case.rewrite(&bytes(archive)?).map(hex::encode),
        ["relate", left, right] => case
            .relate(&bytes(left)?, &bytes(right)?)
            .map(|relation| format!("{}{}", relation.equal, relation.order)),
        _ => return Err(io::Error::other(format!("bad request: {request:?}"))),
    })
}

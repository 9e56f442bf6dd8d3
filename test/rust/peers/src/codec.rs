//! Prints a port, and answers each message of one connection until its input ends.

use std::{net::TcpListener, time::Duration};

use futures::{executor::block_on, io::AllowStdIo, io::BufReader, AsyncBufReadExt, SinkExt};
use rkyv::{util::AlignedVec, Archive, Serialize};
use rkyv_codec::{archive_stream, LengthCodec, RkyvWriter};
use rkyv_codec::{U16Length, U32Length, U64Length, U8Length, VarintLength};

use crate::Outcome;

#[derive(Archive)]
#[allow(dead_code)]
struct Note {
    id: u32,
    text: String,
    samples: Vec<u8>,
}

#[derive(Archive, Serialize, Debug)]
struct Receipt {
    id: u64,
    shouted: String,
    largest: Option<u8>,
}

async fn answer<L: LengthCodec>() -> Outcome {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("{}", listener.local_addr()?.port());
    let (socket, _) = listener.accept()?;
    socket.set_read_timeout(Some(Duration::from_secs(30)))?;
    let mut input = BufReader::new(AllowStdIo::new(&socket));
    let mut output = RkyvWriter::<_, L>::new(AllowStdIo::new(&socket));
    while !input.fill_buf().await?.is_empty() {
        // rkyv_codec 0.5.0 reserves too little when it has to grow a buffer that it has used.
        let mut buffer = AlignedVec::new();
        let note = archive_stream::<_, Note, L>(&mut input, &mut buffer).await?;
        let receipt = Receipt {
            id: note.id.to_native().into(),
            shouted: note.text.to_uppercase(),
            largest: note.samples.iter().copied().max(),
        };
        output.send(&receipt).await?;
    }
    Ok(())
}

pub fn serve(prefix: &str) -> Outcome {
    match prefix {
        "varint" => block_on(answer::<VarintLength>()),
        "u8" => block_on(answer::<U8Length>()),
        "u16" => block_on(answer::<U16Length>()),
        "u32" => block_on(answer::<U32Length>()),
        "u64" => block_on(answer::<U64Length>()),
        _ => Err(format!("unknown prefix {prefix}").into()),
    }
}

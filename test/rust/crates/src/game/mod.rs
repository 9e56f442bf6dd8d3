//! A game's save file: small collections, typed indices and enums of every form.

use std::collections::VecDeque;
use std::marker::PhantomData;

use arrayvec::ArrayVec;
use rkyv::{Archive, Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};
use smol_str::SmolStr as Name;

pub use self::items::*;
use crate::Case;

mod items;

pub const CHUNK: usize = 1 << 2;
const LAYERS: u8 = 3;

/// Never archived. It only tells one kind of index from another.
pub struct Monster;

#[derive(Archive, Serialize, Deserialize)]
pub struct Handle<T: ?Sized> {
    index: u32,
    generation: u16,
    marker: PhantomData<fn() -> Box<T>>,
}

#[derive(Archive, Serialize, Deserialize)]
pub struct Grid<T = u8, const N: usize = CHUNK>
where
    T: Copy,
{
    cells: [[T; N]; 2],
}

#[derive(Archive, Serialize, Deserialize)]
pub struct Slot<T> {
    content: Option<T>,
}

#[derive(Archive, Serialize, Deserialize)]
pub struct Position(pub i8, pub f64, pub u16);

#[derive(Archive, Serialize, Deserialize)]
pub struct Paused;

#[derive(Archive, Serialize, Deserialize)]
pub struct Save {
    /// As the player typed it.
    pub name: Name,
    pub r#type: Mode,
    pub position: Position,
    pub target: Option<Handle<Monster>>,
    pub inventory: SmallVec<[Stack; 2]>,
    pub hotbar: ArrayVec<Option<u8>, { CHUNK * 2 }>,
    pub history: VecDeque<Action>,
    pub map: Grid,
    pub heights: Grid<i16, 1>,
    pub light: [u8; 1 + LAYERS as usize * size_of::<u16>() - Stack::LIMIT / 32],
    pub slots: (Slot<u8>, Slot<Option<u8>>, Slot<Option<u8>>),
    pub answers: Vec<Option<Option<Option<()>>>>,
    pub paused: Option<Paused>,
    #[cfg(feature = "audit")]
    pub edits: usize,
    #[cfg(feature = "tracing")]
    pub span: std::thread::ThreadId,
    #[cfg(test)]
    pub seed: u128,
    pub größe: char,
}

pub fn cases() -> Vec<Case> {
    let mut history = VecDeque::from([Action::Move(1, 515), Action::Say("a rather long sentence".into())]);
    history.push_front(Action::Wait);
    history.extend([Action::Use { kind: Tool::Only, times: 2 }, Action::Jump((1, 515)), Action::Quit()]);
    let save = Save {
        name: Name::new("Åsa"),
        r#type: Mode::Spectator,
        position: Position(-1, 0.5, 9),
        target: Some(Handle { index: 7, generation: 2, marker: PhantomData }),
        inventory: smallvec![Stack { item: ItemId(300), charm: Charm::Glow { level: 4 } }],
        hotbar: [Some(1), None].into_iter().collect(),
        history,
        map: Grid { cells: [[1, 2, 3, 4], [5, 6, 7, 8]] },
        heights: Grid { cells: [[-300], [300]] },
        light: [1, 2, 3, 4, 5],
        slots: (Slot { content: None }, Slot { content: None }, Slot { content: Some(None) }),
        answers: vec![None, Some(None), Some(Some(None)), Some(Some(Some(())))],
        paused: Some(Paused),
        edits: 12,
        größe: 'ß',
    };
    vec![Case::exact("Save", save)]
}

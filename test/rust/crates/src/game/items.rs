#[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
pub struct ItemId(pub u16);

#[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
pub struct Stack {
    pub item: ItemId,
    pub charm: Charm,
}

impl Stack {
    pub const LIMIT: usize = 64;
}

#[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
pub enum Charm {
    Glow { level: u32 },
}

#[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
pub enum Tool {
    /// More are planned.
    Only,
}

#[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
#[repr(u8)]
pub enum Mode {
    Survival = b's',
    Creative = super::LAYERS << 1,
    #[cfg(feature = "tracing")]
    Replay,
    Spectator,
}

#[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
#[repr(u8)]
pub enum Action {
    Wait = 2,
    Move(u8, u16),
    Jump((u8, u16)),
    Say(String) = 0x10,
    Use { kind: Tool, times: u64 },
    Quit() = 0,
}

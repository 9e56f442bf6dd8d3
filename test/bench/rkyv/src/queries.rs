//! What the `field`, `scan` and `lookup` operations ask of each shape.

use crate::shapes::*;

pub trait Records {
    fn field(&self) -> f64;
    fn scan(&self) -> f64;
}

impl Records for ArchivedLog {
    fn field(&self) -> f64 {
        self.entries[self.entries.len() / 2].code.to_native().into()
    }

    fn scan(&self) -> f64 {
        self.entries
            .iter()
            .map(|entry| u64::from(entry.code.to_native()))
            .sum::<u64>() as f64
    }
}

impl Records for ArchivedMesh {
    fn field(&self) -> f64 {
        self.triangles[self.triangles.len() / 2]
            .normal
            .x
            .to_native()
            .into()
    }

    fn scan(&self) -> f64 {
        self.triangles
            .iter()
            .map(|triangle| f64::from(triangle.normal.x.to_native()))
            .sum()
    }
}

impl Records for ArchivedMessage {
    fn field(&self) -> f64 {
        self.id.to_native().into()
    }

    fn scan(&self) -> f64 {
        self.readings
            .iter()
            .map(|reading| u64::from(reading.to_native()))
            .sum::<u64>() as f64
    }
}

impl Records for ArchivedSave {
    fn field(&self) -> f64 {
        self.players[self.players.len() / 2]
            .score
            .to_native()
            .into()
    }

    fn scan(&self) -> f64 {
        self.players
            .iter()
            .map(|player| i64::from(player.score.to_native()))
            .sum::<i64>() as f64
    }
}

pub fn lookup(dictionary: &ArchivedDictionary, keys: &[&str]) -> f64 {
    keys.iter()
        .map(|key| f64::from(dictionary.counts[*key].to_native()))
        .sum()
}

//! The datasets' shapes, with the fields in the order of their TypeScript declarations.

use rkyv::{Archive, Deserialize, Serialize};
use std::collections::HashMap;

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Address {
    x0: u8,
    x1: u8,
    x2: u8,
    x3: u8,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Entry {
    address: Address,
    identity: String,
    userid: String,
    date: String,
    request: String,
    pub code: u16,
    size: u64,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Log {
    pub entries: Vec<Entry>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Vector {
    pub x: f32,
    y: f32,
    z: f32,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Triangle {
    v0: Vector,
    v1: Vector,
    v2: Vector,
    pub normal: Vector,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Mesh {
    pub triangles: Vec<Triangle>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Message {
    pub id: u32,
    priority: u8,
    sent_at: f64,
    sender: String,
    topic: String,
    urgent: bool,
    score: f32,
    pub readings: Vec<u16>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub enum Mode {
    Survival,
    Creative,
    Adventure,
    Spectator,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Point {
    x: f64,
    y: f64,
    z: f64,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Item {
    id: String,
    count: u8,
    slot: u8,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Abilities {
    walk_speed: f32,
    fly_speed: f32,
    may_fly: bool,
    invulnerable: bool,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Entity {
    id: String,
    position: Point,
    motion: Point,
    health: f32,
    air: u16,
    on_ground: bool,
    custom_name: Option<String>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Player {
    name: String,
    mode: Mode,
    pub score: i32,
    spawn: Option<Point>,
    abilities: Abilities,
    body: Entity,
    vehicle: Option<Entity>,
    inventory: Vec<Item>,
    recipes: Vec<String>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Save {
    pub players: Vec<Player>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
pub struct Dictionary {
    pub counts: HashMap<String, u32>,
}

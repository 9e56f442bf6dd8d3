use super::long;
use crate::case::{case, NamedCase};

recursive! {
    struct Team {
        name: String,
        #[rkyv(omit_bounds)]
        members: Vec<Member>,
    }

    struct Member {
        role: Role,
        leads: Option<Team>,
    }

    enum Role {
        Owner,
        Guest,
    }

    struct Office {
        floor: i8,
        team: Team,
        contact: Member,
    }
}

fn guest() -> Member {
    Member {
        role: Role::Guest,
        leads: None,
    }
}

fn team() -> Team {
    let owner = Member {
        role: Role::Owner,
        leads: Some(Team {
            name: "inner".into(),
            members: vec![guest()],
        }),
    };
    Team {
        name: long("outer"),
        members: vec![owner, guest()],
    }
}

pub fn cases() -> Vec<NamedCase> {
    vec![
        case("cycle", [team()]),
        case(
            "cycle-from-other-end",
            [
                guest(),
                Member {
                    role: Role::Owner,
                    leads: Some(team()),
                },
            ],
        ),
        case(
            "type-only-re-export",
            [Office {
                floor: -1,
                team: team(),
                contact: guest(),
            }],
        ),
    ]
}

export const schema = `
syntax = "proto3";

message Address { uint32 x0 = 1; uint32 x1 = 2; uint32 x2 = 3; uint32 x3 = 4; }
message Entry {
  Address address = 1; string identity = 2; string userid = 3; string date = 4; string request = 5;
  uint32 code = 6; uint64 size = 7;
}
message Log { repeated Entry entries = 1; }

message Vector { float x = 1; float y = 2; float z = 3; }
message Triangle { Vector v0 = 1; Vector v1 = 2; Vector v2 = 3; Vector normal = 4; }
message Mesh { repeated Triangle triangles = 1; }

message Small {
  uint32 id = 1; uint32 priority = 2; double sent_at = 3; string sender = 4; string topic = 5;
  bool urgent = 6; float score = 7; repeated uint32 readings = 8;
}

enum Mode { survival = 0; creative = 1; adventure = 2; spectator = 3; }
message Point { double x = 1; double y = 2; double z = 3; }
message Item { string id = 1; uint32 count = 2; uint32 slot = 3; }
message Abilities { float walk_speed = 1; float fly_speed = 2; bool may_fly = 3; bool invulnerable = 4; }
message Entity {
  string id = 1; Point position = 2; Point motion = 3; float health = 4; uint32 air = 5;
  bool on_ground = 6; optional string custom_name = 7;
}
message Player {
  string name = 1; Mode mode = 2; sint32 score = 3; Point spawn = 4; Abilities abilities = 5;
  Entity body = 6; Entity vehicle = 7; repeated Item inventory = 8; repeated string recipes = 9;
}
message Save { repeated Player players = 1; }

message Dictionary { map<string, uint32> counts = 1; }
`

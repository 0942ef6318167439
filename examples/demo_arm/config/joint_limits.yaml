# Each joint turns this far either way. Efforts are in newton metres.
shoulder_pan: { range: !degrees 175, velocity: !degrees 180, effort: 120 }
shoulder_lift: { range: !degrees 120, velocity: !degrees 180, effort: 120 }
elbow: { range: !degrees 150, velocity: !degrees 180, effort: 60 }
wrist_1: { range: !degrees 175, velocity: !degrees 240, effort: 20 }
wrist_2: { range: !degrees 175, velocity: !degrees 240, effort: 20 }
wrist_3: { range: !degrees 350, velocity: !degrees 240, effort: 20 }

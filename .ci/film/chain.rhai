let before = read_picture(names.shift());
let ratio = 1.0;
let uncertainty = 0.0;
record(#{ ratio: ratio, uncertainty: uncertainty });
for name in names {
    let after = read_picture(name);
    let step = compare(before, after);
    ratio *= step.scale;
    uncertainty = hypot(uncertainty, step.uncertainty);
    record(#{ ratio: ratio, uncertainty: uncertainty });
    before = after;
}

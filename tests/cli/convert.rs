use std::process::Command;

use image::RgbImage;

use crate::sandbox::*;

#[test]
fn a_picture_in_the_panels_inks_and_size_passes_unchanged() {
    let sandbox = Sandbox::new();
    for (model, ..) in CORE {
        let picture = sandbox.noise("in.png", model, 5);
        sandbox.ok(&format!("convert in.png -m {model} -o out.png"));
        assert!(sandbox.picture("out.png") == picture, "{model}");
    }
}

#[test]
fn a_bin_file_holds_the_planes_that_push_sends() {
    let sandbox = Sandbox::new();
    for (model, ..) in CORE {
        sandbox.noise("in.png", model, 6);
        let converted = sandbox.json(&format!("convert in.png -m {model} -o out.bin"));
        let pushed = sandbox.json(&format!("push in.png -m {model} -a sim --trace t"));
        let sent: Vec<u8> = sandbox
            .commands("t")
            .iter()
            .filter(|line| line.len() > 1000)
            .flat_map(|line| unhex(&line[7..]))
            .collect();
        assert!(sandbox.bytes("out.bin") == sent, "{model}");
        assert_eq!(converted["frame_sha256"], pushed["frame_sha256"]);
    }
}

#[test]
fn planes_for_a_plain_size_have_the_documented_codes() {
    let sandbox = Sandbox::new();
    RgbImage::from_fn(9, 1, |x, _| [BLACK, WHITE, RED][x as usize % 3].into())
        .save(sandbox.path("in.png"))
        .unwrap();
    sandbox.ok("convert in.png --size 9x1 --inks bwr --format bin -o planes.png");
    assert_eq!(
        sandbox.bytes("planes.png"),
        [0b0110_1101, 0xFF, 0b1101_1011, 0x7F]
    );
    sandbox.ok("convert in.png --size 9x1 --inks bwry -o planes.bin");
    assert_eq!(
        sandbox.bytes("planes.bin"),
        [0b00_01_10_00, 0b01_10_00_01, 0b10_01_01_01]
    );
}

#[test]
fn exported_c_and_rust_compile_and_hold_the_planes() {
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", C39, 7);
    sandbox.ok(&format!("convert in.png -m {C39} -o out.bin"));
    let expected: u32 = sandbox
        .bytes("out.bin")
        .iter()
        .map(|byte| u32::from(*byte))
        .sum();
    let compile = |compiler: &str, arguments: &str| {
        let done = Command::new(compiler)
            .args(arguments.split(' '))
            .current_dir(sandbox.path(""))
            .output()
            .unwrap();
        assert!(
            done.status.success(),
            "{}",
            String::from_utf8_lossy(&done.stderr)
        );
        String::from_utf8(
            Command::new(sandbox.path("program"))
                .output()
                .unwrap()
                .stdout,
        )
        .unwrap()
    };
    let names = [
        ("2 */ \"logo\"\n#error é", "IMAGE_2_LOGO_ERROR"),
        ("size", "IMAGE_SIZE"),
        ("日本", "IMAGE"),
        ("fn", "FN"),
    ];
    let (mut c, mut rust, mut c_sums, mut rust_sums) =
        (String::new(), String::new(), String::new(), String::new());
    for (index, (name, prefix)) in names.into_iter().enumerate() {
        for extension in ["h", "rs"] {
            let mut command = sandbox.command(&format!(
                "convert in.png -m {C39} -o {index}.{extension} --name"
            ));
            assert!(command.arg(name).status().unwrap().success());
        }
        c += &format!("#include \"{index}.h\"\n");
        rust += &format!("include!(\"{index}.rs\");\n");
        c_sums += &format!(
            "for (i = 0; i < {prefix}_BLACK_STRIDE * {prefix}_HEIGHT; i++) sum += {prefix}_BLACK[i] + {prefix}_YELLOW[i];\n"
        );
        rust_sums += &format!(".chain(&{prefix}_BLACK).chain(&{prefix}_YELLOW)");
    }
    sandbox.write("main.rs", format!("{rust}fn main() {{ print!(\"{{}}\", [].iter(){rust_sums}.map(|byte: &u8| u32::from(*byte)).sum::<u32>()); }}"));
    assert_eq!(
        compile(
            "rustc",
            "--edition=2021 -Dwarnings -Adead-code main.rs -o program"
        ),
        (4 * expected).to_string()
    );
    if cfg!(unix) {
        sandbox.write("main.c", format!("#include <stdio.h>\n{c}int main(void) {{ int i, sum = 0;\n{c_sums}printf(\"%d\", sum); return 0; }}\n"));
        assert_eq!(
            compile(
                "cc",
                "-std=c99 -D_GNU_SOURCE -Wall -Werror -pedantic main.c -o program"
            ),
            (4 * expected).to_string()
        );
    }
    assert!(
        sandbox
            .text("0.h")
            .contains("Polarity: black = 0, white = 1, yellow = 1")
    );
}

#[test]
fn repeated_planes_get_names_of_their_own() {
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", C39, 8);
    sandbox
        .ok("convert in.png -m epd4in2_V2 --format rs")
        .prints("static IN_PIXELS:")
        .prints("static IN_PIXELS_2:");
}

#[test]
fn a_failure_leaves_an_earlier_output_alone() {
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", C39, 9);
    sandbox.write("half.png", &sandbox.bytes("in.png")[..200]);
    sandbox.write("out.png", "earlier");
    sandbox
        .run(&format!("convert half.png -m {C39} -o out.png"))
        .exits(2)
        .says("half.png is");
    sandbox
        .run(&format!("convert in.png -m {C39} -o out.jpg"))
        .exits(2)
        .says("--format");
    sandbox
        .run(&format!("convert in.png -m {C39}"))
        .exits(2)
        .says("-o FILE");
    sandbox
        .run(&format!("convert in.png -m {C39} -o in.png"))
        .exits(2)
        .says("named twice");
    sandbox
        .run(&format!("convert in.png -m {C39} --size 8x8 -o out.png"))
        .exits(2)
        .says("keep one");
    assert_eq!(sandbox.text("out.png"), "earlier");
    assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 3);
}

#[test]
fn real_inks_come_from_the_profile_or_a_flag() {
    let sandbox = Sandbox::new();
    RgbImage::from_pixel(152, 152, YELLOW.into())
        .save(sandbox.path("in.png"))
        .unwrap();
    sandbox.edited_profile(
        "mine.toml",
        C39,
        "[planes]",
        "looks = { yellow = \"#e0c010\" }\n[planes]",
    );
    for (flag, look) in [
        ("", [0xE0, 0xC0, 0x10]),
        ("--ink yellow=c8b400", [0xC8, 0xB4, 0]),
    ] {
        sandbox.ok(&format!(
            "convert in.png -m mine.toml --real-inks -o out.png {flag}"
        ));
        assert_eq!(sandbox.picture("out.png")[(9, 9)].0, look);
    }
}

#[cfg(unix)]
#[test]
fn an_output_is_written_through_a_link_and_keeps_its_permissions() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", D27, 10);
    sandbox.write("real.bin", "earlier");
    std::fs::set_permissions(sandbox.path("real.bin"), PermissionsExt::from_mode(0o640)).unwrap();
    std::os::unix::fs::symlink("real.bin", sandbox.path("link.bin")).unwrap();
    sandbox.ok(&format!("convert in.png -m {D27} -o link.bin"));
    let written = std::fs::metadata(sandbox.path("real.bin")).unwrap();
    assert_eq!(
        (written.len(), written.permissions().mode() & 0o777),
        (5000, 0o640)
    );
}

#[test]
fn flip_stands_alone_or_takes_an_axis() {
    let sandbox = Sandbox::new();
    let picture = sandbox.noise("in.png", C39, 1);
    let (across, down) = (
        image::imageops::flip_horizontal(&picture),
        image::imageops::flip_vertical(&picture),
    );
    for (flag, expected) in [
        ("--flip", &across),
        ("--flip vertical", &down),
        ("--flip=vertical", &down),
    ] {
        sandbox.ok(&format!("convert {flag} in.png -m {C39} -o out.png"));
        assert!(sandbox.picture("out.png") == *expected, "{flag}");
    }
}

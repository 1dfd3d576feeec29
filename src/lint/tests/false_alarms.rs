//! Text and commands that look like a mistake, and are none.

use super::*;

/// What may stand before a text: nothing, Clear, or a position.
const OPENINGS: [&[u8]; 3] = [b"", b"\xFEX", b"\xFEG\x01\x02"];

#[test]
fn ordinary_text_has_no_finding() {
    let english = "Sure? 254 kg|Save?Yes No|Quit?Y/N|OK?|???|Really?!|?Help|Go?Home|What?Exit|Axis?X/Y|→Home|→Exit|\
                   →Settings|→Contrast|→Backlight|→Menu|→HELP|A→B→C→D|1→2|←Back Next→|Ready?\r\nGo?B\r\n|Odo 25488|\
                   25488 rpm|25488km|25488W|125488|254881|254.88|254,88 EUR|0.25488|SN25488|25470|254C|254Hz|254 V|\
                   254 88%|10.0.254.88|Tel 2547112345|Fe 58 ppm|CAFE58|SAFE 58|FE80::1|Addr 0xFE|0xFE|BoxFEED|25468 25470";
    let japanese = "ﾃｽﾄ|ﾅｼ|ｴﾗｰ ﾅｼ|LEDﾅｼ|ﾐｽ|12ﾂｷ|ﾂｷﾞﾍ|ｾｯﾃｲ|ｶｲﾃﾝ 25°C|ﾂｰﾙ|ﾃｷｽﾄ|ﾎｼ|Größe|██41°C|5 µs";
    let russian = "Выполнено|Выбор|Выпуск|Выход|Ссылка|Объём|Быстро|Вызов|Дым|Новый|Рыба|Сыпь|Съезд|Пыль|Вязкость|Один|Цикл|Файл дня|Щит|Филиал";
    let european = "Größe|Café crème|¿Año?|SÃO JOÃO|Þór|Fuß|«PÅ»|20°C ±1|5 µm²|Äö|Île";
    for (rom, texts) in [
        (Rom::Japanese, english),
        (Rom::Japanese, japanese),
        (Rom::Cyrillic, russian),
        (Rom::European, european),
    ] {
        let all = rom
            .encode(&texts.replace('|', " ").replace('ß', "s"))
            .unwrap();
        assert!(
            found(with_rom(rom), &all)
                .iter()
                .all(|(_, mistake)| *mistake != Noise),
            "{rom:?}"
        );
        for text in texts.split('|') {
            let codes =
                rom.encode(&text.replace('ß', if rom == Rom::Japanese { "β" } else { "ß" }));
            for opening in OPENINGS {
                let bytes = [opening, codes.as_ref().unwrap()].concat();
                assert_eq!(found(with_rom(rom), &bytes), [], "{text} after {opening:?}");
            }
        }
    }
}

#[test]
fn ordinary_commands_and_counters_have_no_finding() {
    let counter = |opening: &[u8]| -> Vec<u8> {
        (25400..25500)
            .flat_map(|value: u32| [opening, value.to_string().as_bytes()].concat())
            .collect()
    };
    for bytes in [
        &counter(OPENINGS[1])[..],
        &counter(OPENINGS[2]),
        b"\xFEG\x01\x01~X axis\xFEG\x01\x02~X\xFEG\x01\x03?X: 12",
        b"\xFEB\x3CHello\xFEB\x5AREADY\xFEB\x48Hello\xFEB\x2D12:30\xFEB\x05ready\xFEB\x48\xFEX",
        b"\xFEP\xFEHello\xFEP2 ready\xFE7204\xFE65.7",
        b"\xFEN\x01\0\0\0\0\0\0\0\0Go?P\x01",
    ] {
        assert_eq!(
            found(device("DevDevil-204"), bytes),
            [],
            "{}",
            bytes.escape_ascii()
        );
    }
}

//! What CAD programs require around the entities.

use super::Tags;
use crate::cut::SHEET_LAYER;
use crate::plane::{Bounds, Digits, Point};

// The handles of the records that others point to.
pub(super) const MODEL_SPACE: usize = 1;
const PAPER_SPACE: usize = 2;
const ROOT: usize = 3;
const GROUPS: usize = 4;
const PLOT_STYLES: usize = 5;
const NORMAL_STYLE: usize = 6;
pub(super) const LAST_FIXED: usize = NORMAL_STYLE;

const SPACES: [(&str, usize); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];

// AutoCAD's numbers for colours and units.
const RED: u8 = 1;
const BLUE: u8 = 5;
const WHITE: u8 = 7;
const MILLIMETRES: u8 = 4;

impl Tags {
    pub(super) fn header(&mut self, bounds: Bounds, next_handle: usize) {
        let digits = Digits { magnitude: bounds.magnitude() };
        self.section("HEADER").tag(9, "$ACADVER").tag(1, "AC1015");
        self.tag(9, "$DWGCODEPAGE").tag(3, "ANSI_1252");
        self.tag(9, "$EXTMIN").point(10, bounds.low, digits);
        self.tag(9, "$EXTMAX").point(10, bounds.high, digits);
        self.tag(9, "$HANDSEED").pointer(5, next_handle);
        self.tag(9, "$MEASUREMENT").tag(70, 1).tag(9, "$INSUNITS").tag(70, MILLIMETRES);
        self.tag(0, "ENDSEC").section("CLASSES").tag(0, "ENDSEC");
    }

    /// The tables and the blocks, with a view of the bounds.
    pub(super) fn tables(&mut self, layers: &[&str], bounds: Bounds) {
        let digits = Digits { magnitude: bounds.magnitude() };
        self.section("TABLES");
        self.table("VPORT", "Viewport", &["*Active"], |tags, _| {
            tags.flat(10, Point::default(), digits).flat(11, Point::new(1.0, 1.0), digits);
            tags.flat(12, bounds.low.mix(bounds.high, 0.5), digits);
            tags.tag(40, digits.number(bounds.size())).tag(41, 1);
        });
        self.table("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"], |tags, _| {
            tags.tag(3, "").tag(72, 65).tag(73, 0).tag(40, 0);
        });
        self.table("LAYER", "Layer", &[&["0"], layers].concat(), |tags, name| {
            match name {
                "0" => tags.tag(62, WHITE).tag(6, "Continuous"),
                SHEET_LAYER => tags.tag(62, BLUE).tag(6, "Continuous").tag(290, 0),
                _ => tags.tag(62, RED).tag(6, "Continuous"),
            };
            tags.tag(370, -3).pointer(390, NORMAL_STYLE);
        });
        self.table("STYLE", "TextStyle", &["Standard"], |tags, _| {
            tags.tag(40, 0).tag(41, 1).tag(50, 0).tag(71, 0).tag(42, 2.5).tag(3, "txt").tag(4, "");
        });
        self.table("VIEW", "View", &[], |_, _| {});
        self.table("UCS", "UCS", &[], |_, _| {});
        self.table("APPID", "RegApp", &["ACAD"], |_, _| {});
        self.table("DIMSTYLE", "DimStyle", &["Standard"], |_, _| {});
        self.table("BLOCK_RECORD", "Block", &SPACES.map(|(name, _)| name), |_, _| {});
        self.tag(0, "ENDSEC").section("BLOCKS");
        for (name, record) in SPACES {
            self.entity("BLOCK", record, "0", "AcDbBlockBegin").tag(2, name).tag(70, 0);
            self.point(10, Point::default(), digits).tag(3, name).tag(1, "");
            self.entity("ENDBLK", record, "0", "AcDbBlockEnd");
        }
        self.tag(0, "ENDSEC");
    }

    fn table(&mut self, kind: &str, class: &str, names: &[&str], rest: impl Fn(&mut Self, &str)) {
        let table = self.handle();
        self.tag(0, "TABLE").tag(2, kind).pointer(5, table).pointer(330, 0);
        self.tag(100, "AcDbSymbolTable").tag(70, names.len().min(i16::MAX as usize));
        if kind == "DIMSTYLE" {
            self.tag(100, "AcDbDimStyleTable");
        }
        for name in names {
            let space = SPACES.iter().find(|space| space.0 == *name);
            let handle = space.map_or_else(|| self.handle(), |space| space.1);
            self.object(kind, handle, table).tag(100, "AcDbSymbolTableRecord");
            self.tag(100, format_args!("AcDb{class}TableRecord")).name(2, name);
            if space.is_none() {
                self.tag(70, 0);
            }
            rest(self, name);
        }
        self.tag(0, "ENDTAB");
    }

    pub(super) fn objects(&mut self) {
        self.section("OBJECTS").object("DICTIONARY", ROOT, 0).tag(100, "AcDbDictionary");
        self.tag(3, "ACAD_GROUP").pointer(350, GROUPS);
        self.tag(3, "ACAD_PLOTSTYLENAME").pointer(350, PLOT_STYLES);
        self.object("DICTIONARY", GROUPS, ROOT).tag(100, "AcDbDictionary");
        self.object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).tag(100, "AcDbDictionary");
        self.tag(3, "Normal").pointer(350, NORMAL_STYLE);
        self.tag(100, "AcDbDictionaryWithDefault").pointer(340, NORMAL_STYLE);
        self.object("ACDBPLACEHOLDER", NORMAL_STYLE, PLOT_STYLES);
        self.tag(0, "ENDSEC").tag(0, "EOF");
    }
}

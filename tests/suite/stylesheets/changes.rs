//! Pages that a browser or a visitor changes.

use super::usage::check;

#[test]
fn attributes_that_hold_a_state() {
    let page = "<!DOCTYPE html><button aria-expanded=false></button><div hidden></div>";
    let used =
        ["button[aria-expanded=true]", "div:not([HIDDEN])", "div[data-state^=o]", "[aria-current] + div"];
    check(page, "%", &used, &["p[hidden]", "button[aria-label]", "div[data-size]", "div[hidden] + button"]);
}

#[test]
fn a_select_shows_a_copy_of_an_option() {
    let page = "<!DOCTYPE html><p></p><select><button><selectedcontent></selectedcontent></button>\
        <option>a<option><span class=icon>b</span></select>";
    let used = [
        "selectedcontent > .icon",
        "selectedcontent:not(:empty)",
        "button:has(.icon)",
        ".icon:not(option *)",
    ];
    check(page, "%", &used, &["selectedcontent .gone", "selectedcontent p", "p:not(:empty)", "p:last-child"]);
    check("<!DOCTYPE html><p></p><select><option><span class=icon></span></select>", "%", &[], &["p .icon"]);
}

#[test]
fn a_shadow_template_is_no_child() {
    for content in ["", "<slot></slot>"] {
        let shadow = format!("<template shadowrootmode=open>{content}</template>");
        let page = format!(
            "<!DOCTYPE html><x-a>{shadow}<h2></h2></x-a><x-b>{shadow}</x-b><x-c><b></b>{shadow}<i></i></x-c><p>a"
        );
        let used = [
            "h2:only-child",
            "i:nth-child(2)",
            "b + i",
            "b:has(+ i)",
            "x-b:empty",
            "x-b:not(:has(*))",
            "h2:nth-child(1 of *)",
        ];
        check(&page, "%", &used, &["p:first-child", "p:empty", "i + b", "x-b > h2"]);
    }
}

#[test]
fn an_editable_element_fills_and_empties() {
    let page = "<!DOCTYPE html><div class=a contenteditable></div><div class=b contenteditable=true><p class=c>x</p>\
        </div><div class=d></div><div class=e contenteditable=false></div>";
    let used = [
        ".a:not(:empty)",
        ".b:empty",
        ".c:empty",
        ".c:nth-child(2)",
        ".a > b",
        ".a:has(br)",
        ".b:not(:has(.c))",
    ];
    check(page, "%", &used, &[".d:not(:empty)", ".e:not(:empty)", ".d:first-child", ".a .gone", ".a x-y"]);
}

#[test]
fn a_templates_content_may_come_between_the_others() {
    let page = "<!DOCTYPE html><ul class=list></ul><p class=a></p><p class=b></p><template><li class=item></template>";
    let used = [
        ".list:has(> .item)",
        ".list:not(:empty)",
        ".a:has(+ .item) ~ .b",
        ".b:is(.item + *)",
        ".b:not(.a + *)",
        ".b:nth-child(9)",
        ":is(.list:has(.item), .gone) + .a",
    ];
    check(page, "%", &used, &[".list:has(.gone)", ".list:has(.a)", ".b ~ .a", ".b:is(.gone + *)"]);
    check(page, "@scope (.item + .a) { % }", &[":scope"], &[".gone"]);
    check("<!DOCTYPE html><p></p><template>text</template>", "%", &["p:not(:empty)"], &["b"]);
}

-- For each notation: a line, and the highlight group at the first place where some text stands in it.
local samples = {
  good = {
    [[NPOL = {P}; FEL = ∅; π(N) = {“Zoë”}. 𝒫 = {}. pi(M) = string; // why]],
    { NPOL = "Keyword", ["P}"] = "", ["∅"] = "Constant", ["π"] = "Keyword", ["𝒫"] = "Keyword", Zo = "String" },
    { string = "Type", why = "Comment" },
  },
  goodg = {
    [[P name N: ; "<", "a//b", N identifier. /* why */]],
    { name = "Function", ["//b"] = "String", identifier = "Keyword", why = "Comment" },
  },
  goodi = {
    [[schema "f.good"; [<SP_a: [<member [Line_b]>]>, <N_g: 42>] ]],
    { schema = "Keyword", SP = "Type", member = "Attribute", Line = "Type", ["42"] = "Number" },
  },
  er = {
    [[abstract entity order isA thing { domain: set<int>; } constraint small: forall x : order @ true;]],
    { abstract = "Keyword", entity = "Keyword", order = "Type", thing = "Type", domain = "Attribute" },
    { set = "Type", small = "Function", forall = "Keyword", ["true"] = "Boolean", ["x :"] = "" },
  },
  tgraph = {
    [[graph { title = "a\"b" }; schema: blob; t1 -source-> A; order A = [in e1];]],
    { graph = "Keyword", title = "Attribute", ['\\"'] = "Escape", ['b" '] = "String", schema = "", blob = "Type" },
    { ["1 -"] = "", source = "Type", order = "Keyword", ["in "] = "Keyword" },
  },
  gral = {
    [[warning constraint named: ∀ q : nodes(`if`) • q -->{a} ≠ ∅; // goodlsp:ignore empty-path]],
    { warning = "Keyword", named = "Function", ["∀"] = "Operator", nodes = "Function", ["if"] = "QuotedName" },
    { ["-->"] = "Operator", ["//"] = "Comment", goodlsp = "Directive" },
  },
  progres = {
    [[node-class INNER is a PART; derived N : integer = card(self.Parts); end;]],
    { class = "Keyword", INNER = "Type", ["is a"] = "Keyword", PART = "Type", derived = "Keyword" },
    { integer = "Type", card = "Function", self = "Constant" },
  },
  tg = {
    [[EdgeClass 2 Road from Place (0,*) to Place (0,4) { km: Double = "1.5" };]],
    { EdgeClass = "Keyword", ["2"] = "Number", Road = "Type", from = "Keyword", Double = "Type", ["1.5"] = "String" },
  },
}

local faults = {}
local function expect(what, got, want)
  if got ~= want then
    table.insert(faults, ("%s is %q, want %q"):format(what, got, want))
  end
end

for _, filetype in ipairs(dofile(vim.env.PLUGIN .. "/lsp/goodlsp.lua").filetypes) do
  local sample = samples[filetype]
  -- The built-in detection takes this first line for XML.
  vim.fn.writefile({ '<?xml version="1.0"?>', sample[1] }, "upper." .. filetype:upper())
  for _, file in ipairs({ "new." .. filetype, "upper." .. filetype:upper() }) do
    vim.cmd("edit " .. file)
    expect("the filetype of " .. file, vim.bo.filetype, filetype)
    expect("the commentstring of " .. file, vim.bo.commentstring, "// %s")
  end
  for text, group in pairs(vim.tbl_extend("error", sample[2], sample[3] or {})) do
    local name = vim.fn.synIDattr(vim.fn.synID(2, sample[1]:find(text, 1, true), true), "name")
    expect(("the group of %s in %s"):format(text, filetype), name:gsub("^goodlsp", ""), group)
  end
end
assert(#faults == 0, table.concat(faults, "\n"))

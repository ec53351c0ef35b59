#!/bin/bash
# Tests semistrong with programs that we did not write: nauty, two SAT solvers, a proof checker and LaTeX.
# Usage: scripts/test-outside-tools.sh BINARY. Needs nauty-geng, cadical, minisat, rate and pdflatex with TikZ.
set -euo pipefail
semistrong=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

expect() {
    [ "$2" = "$3" ] || { echo "FAILED: $1: expected '$2', got '$3'" >&2; exit 1; }
    echo "ok: $1"
}

# The expected histograms were computed with PySAT, one graph at a time.
histogram() {
    nauty-geng -q "$@" | "$semistrong" solve --json | grep -o '"status":"optimal","lower":[0-9]*' |
        cut -d: -f3 | sort -n | uniq -c | awk '{ printf "%s%s:%s", (NR > 1 ? " " : ""), $2, $1 }'
}
expect "connected graphs on 8 vertices" "3:18 4:115 5:373 6:686 7:1084 8:1114 9:1257 10:1388 \
11:1209 12:1017 13:779 14:620 15:463 16:339 17:236 18:158 19:100 20:65 21:41 22:25 23:14 24:8 \
25:4 26:2 27:1 28:1" "$(histogram -c 8)"
expect "cubic graphs on 10 vertices" "5:7 6:8 7:3 8:1" "$(histogram -c -d3 -D3 10)"
expect "cubic graphs on 12 vertices" "5:19 6:60 7:6" "$(histogram -c -d3 -D3 12)"
expect "cubic graphs on 14 vertices" "5:59 6:423 7:27" "$(histogram -c -d3 -D3 14)"

nauty-genrang -q -g -S1 -e70 80 3000 >random.g6
nauty-geng -q 8 >>random.g6
expect "planar graphs" "$(nauty-planarg -q random.g6 | cksum)" \
    "$("$semistrong" pick planar random.g6 2>/dev/null | cksum)"

"$semistrong" generate heawood -o graph.edges
for answer in 5:not-colorable 6:colorable; do
    colors=${answer%:*}
    "$semistrong" encode graph.edges --colors "$colors" >graph.cnf
    # SAT solvers exit with 10 or 20.
    cadical graph.cnf >cadical.out || true
    minisat graph.cnf minisat.out >/dev/null || true
    for solver in cadical minisat; do
        result=$("$semistrong" decode graph.edges $solver.out --colors "$colors" --json)
        expect "$solver with $colors colors" "\"status\":\"${answer#*:}\"" "$(grep -o '"status":"[a-z-]*"' <<<"$result")"
    done
done

"$semistrong" generate regular 14 3 --seed 1 -o graph.edges
for backend in cadical varisat; do
    "$semistrong" solve graph.edges --engine sat --backend $backend --certificate graph.cert >/dev/null
    "$semistrong" export graph.cert --cnf graph.cnf --drat graph.drat
    expect "rate accepts the proof of $backend" 0 "$(rate graph.cnf graph.drat >/dev/null; echo $?)"
done
tail -n 1 graph.drat >short.drat
expect "rate refuses a proof without its steps" 1 "$(rate graph.cnf short.drat >/dev/null; echo $?)"

"$semistrong" generate tree 30 | "$semistrong" schedule --sink 0 --channels 2 --panels -o frame.tikz 2>/dev/null
printf 'from,to,colors\na,b,1\nb,c,1-2\nc,d,2\nd,e,3 5-7\n' >lists.csv
"$semistrong" draw lists.csv --links lists.csv --bare --monochrome -o lists.tikz
cat >paper.tex <<'END'
\documentclass{article}\usepackage{tikz}\begin{document}\input{frame.tikz}
\tikzset{semistrong/.style={vertex/.append style={/utils/exec=\typeout{restyled}}}}\input{lists.tikz}\end{document}
END
pdflatex -halt-on-error paper.tex >/dev/null
expect "LaTeX takes the TikZ, and an author's style reaches each vertex" 5 "$(grep -cx restyled paper.log)"

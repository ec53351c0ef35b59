Creator "a [ bracket"
# labels repeat, and keywords are in any case
Graph
[
  directed 1
  node [ id 10 label "Oslo" graphics [ id 99 x 1.5 ] ]
  node [ id 20 label "Oslo" ]
  NODE [ ID 30 label "Z&#252;rich" ]
  node [ id 40 ] node[id 50]
  edge [ source 10 target 20 value 1e3 ] edge [ source 20 target 30 ] edge [ source 30 target 40 ]
  edge [ target 10 source 40 ] edge [ source 40 target 50 ] edge [ source 50 target 30 ]
]

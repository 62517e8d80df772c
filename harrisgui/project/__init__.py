"""An open project. Each folder imports only from those below it in this list.

evaluation, exchange   score the analyses against gold; take tables in and write exports
analyses               each analysis with the decisions in force, its queue and its steps
review                 what every queue and every step share
store                  the open file, its settings, and the copies that keep it safe
"""

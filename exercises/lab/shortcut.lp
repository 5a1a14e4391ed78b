% One component, {fire, heat, spark}, with a smaller loop inside it.
fire :- heat.
heat :- fire.
fire :- spark, fuel.
spark :- fire.
spark.

#defined fuel/0.

"""The mechanics, in closed form: motion laws, followers, the outline and its analysis.

Millimetres and radians. Rates are per radian of cam angle. An arm's lift is its swing, in radians.
"""

LESSONS={}
def hero(): 
    import construct
    from construct.handout.site.overviews import thumbnail
    e=construct.load('offset-roller'); return thumbnail(e,e.part())
def lesson_page(): pass
def lessons_page(site): return ""
